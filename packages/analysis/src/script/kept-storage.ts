// Fills redacted credentials back in from a kept sign-in. Kept sign-ins exist only in Node, never in a page.
import { credentialsIn, isWithheld, mentionsSignIn, REDACTED } from "@showtell/redact";
import { parseJson } from "../values/json";
import type { Storage } from "./script";

/** What signs a person in. It is not redacted. */
export interface KeptSignIn extends Storage {
  /** `showtell login` made it, so no other browser shares it. */
  by_login?: boolean;
  cookies: {
    name: string;
    value: string;
    path: string;
    httpOnly: boolean;
    secure?: boolean;
    domain?: string;
  }[];
}

/** The storage with which a replay begins: what the person had, with what was withheld filled in from their sign-in. */
export function storageAtStart(recorded?: Storage, kept: Storage = { local: {}, session: {} }): Storage {
  function merge(area: keyof Storage): Storage["local"] {
    const own = Object.entries(recorded?.[area] ?? {}).flatMap(([key, value]) => {
      const whole = isWithheld(value) || value.endsWith("…") ? fill(value, kept[area][key]) : value;
      return whole === undefined || isWithheld(key) ? [] : [[key, whole]];
    });
    // With no recorded storage, all of the kept sign-in's storage is used. Otherwise only its sign-in keys are.
    const lent = Object.entries(kept[area]).filter(([key]) => !recorded || mentionsSignIn(key));
    return Object.fromEntries([...lent, ...own]);
  }
  return { local: merge("local"), session: merge("session") };
}

/** Fills in only the redacted parts: `kept` dates from the end of the recording, so its other parts may differ. */
function fill(recorded: string, kept: string | undefined): string | undefined {
  const [then, secret] = [parseJson(recorded), parseJson(kept)];
  if (!isObject(then) || !isObject(secret)) return kept;
  const merge = (part: unknown, whole: unknown): unknown => {
    if (typeof part === "string" && isWithheld(part))
      return typeof whole === "string" ? fill(part, whole) : (whole ?? part);
    if (!isObject(part)) return part;
    if (Array.isArray(part) && part.length && part.every((item) => item === REDACTED)) return whole ?? part;
    const inner = (key: string | number): unknown => (isObject(whole) ? whole[key] : undefined);
    if (Array.isArray(part)) return part.map((item, index) => merge(item, inner(index)));
    return Object.fromEntries(Object.entries(part).map(([key, item]) => [key, merge(item, inner(key))]));
  };
  return JSON.stringify(merge(then, secret));
}

/** Puts the kept credentials back into the recorded answer to signing in, each by the key that is most like its own. */
export function withCredentials(body: string, kept: Storage): string {
  const answer = parseJson(body);
  const credentials = Object.entries({ ...kept.session, ...kept.local }).flatMap(([key, value]) =>
    credentialsIn(key, value),
  );
  if (!isObject(answer) || !credentials.length) return body;
  return JSON.stringify(answer, (key, value: unknown) => {
    if (typeof value !== "string" || !isWithheld(value)) return value;
    const likeness = ([name, credential]: [string, string]): number =>
      4 * Number(name.toLowerCase() === key.toLowerCase()) +
      2 * Number(kindOf(name) === kindOf(key)) +
      Number(credential.startsWith("eyJ"));
    return credentials.toSorted((a, b) => likeness(b) - likeness(a))[0]![1];
  });
}

function kindOf(name: string): string | undefined {
  return /refresh|srf/.exec(name.toLowerCase())?.[0];
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}
