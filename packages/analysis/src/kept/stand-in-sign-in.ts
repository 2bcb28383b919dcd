// A sealed test has no server to convince, only the app, which wants to find something where its token was.
import {
  createRedactor,
  credentialsInCookie,
  finish,
  isWithheld,
  mentionsSignIn,
  redactBody,
} from "@showtell/redact";
import type { KeptSignIn } from "../script/kept-storage";
import type { Storage } from "../script/script";
import { parseJson } from "../values/json";

/** The shape of a sign-in, with nothing of its credentials. */
export interface StandInSignIn extends KeptSignIn {
  /** What the app may read from a JSON Web Token, such as the user's role. */
  claims?: unknown;
}

const [CREDENTIAL, TOKEN] = ["stand-in-0123456789", "stand-in-for-a-jwt"];
const JWT = /eyJ[\w-]*\.(eyJ[\w-]*)\.[\w-]*/;
/** Such as a language or a flag. */
const SETTING = /^[a-z-]{0,12}$|^\d$/i;
/** These claims tell one token or sign-in from another. */
const IDENTIFYING = /^(?:jti|sid|nonce|session_?(?:id|state)|\w+_hash)$/i;

export function standInFor(recorded: Storage | undefined, kept?: KeptSignIn): StandInSignIn {
  let claims: unknown;

  function replace(text: string): string {
    const json = /^\s*[[{"]/.test(text) ? parseJson(text) : undefined;
    if (json !== undefined)
      return JSON.stringify(json, (_key, value: unknown) =>
        typeof value === "string" ? replace(value) : typeof value === "number" ? 0 : value,
      );
    const payload = JWT.exec(text)?.[1];
    claims ??= payload && readClaims(payload);
    return (text.startsWith("Bearer ") ? "Bearer " : "") + (payload ? TOKEN : CREDENTIAL);
  }

  function areaOf(area: keyof Storage): Storage["local"] {
    const own = recorded?.[area] ?? {};
    const lacking = Object.entries({ ...own, ...kept?.[area] }).filter(([key]) =>
      key in own ? isWithheld(own[key]!) : mentionsSignIn(key),
    );
    return Object.fromEntries(lacking.map(([key, value]) => [key, replace(value)]));
  }

  // Middleware often asks no more than whether a cookie is there, before it lets a page's scripts be compiled.
  const cookies = (kept?.cookies ?? [])
    .filter(({ domain }) => !domain)
    .map(({ name, value, path, httpOnly }) => {
      const isSetting = SETTING.test(value) && !credentialsInCookie({ name, value, httpOnly }).length;
      return { name, path, httpOnly, value: httpOnly ? CREDENTIAL : isSetting ? value : replace(value) };
    });
  const [local, session] = [areaOf("local"), areaOf("session")];
  return { local, session, cookies, claims };
}

/** Makes its tokens, which are unsigned. */
export function withTokens({ claims = {}, ...signIn }: StandInSignIn): KeptSignIn {
  const encode = (part: unknown): string =>
    btoa(unescape(encodeURIComponent(JSON.stringify(part))))
      .replace(/[+/]/g, (digit) => (digit === "+" ? "-" : "_"))
      .replaceAll("=", "");
  const token = `${encode({ alg: "none", typ: "JWT" })}.${encode(claims)}.${CREDENTIAL}`;
  return JSON.parse(JSON.stringify(signIn).replaceAll(TOKEN, token)) as KeptSignIn;
}

function readClaims(payload: string): unknown {
  try {
    const json = decodeURIComponent(escape(atob(payload.replaceAll("-", "+").replaceAll("_", "/"))));
    const redacted = finish(redactBody(json, createRedactor()));
    return JSON.parse(redacted, (key, value: unknown) => (IDENTIFYING.test(key) ? CREDENTIAL : value));
  } catch {
    return undefined;
  }
}
