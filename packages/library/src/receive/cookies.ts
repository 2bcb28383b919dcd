import { REDACTED } from "@showtell/analysis/redact/secret-shapes";
import { VISIBLE_COOKIES_HEADER } from "@showtell/format/sign-in";
import type { SignIn } from "../state/sign-ins";

type Cookie = SignIn["cookies"][number];

const TOKEN = /^[\w.:|+/=~*-]{16,}$/;
/** Where to return after signing in, and a time zone: HttpOnly cookies hold these too, and a replay needs them. */
const PLACE = /^\/[a-z][a-z\d/_-]*$|:\/\/|^[A-Z][a-z]+\/[A-Za-z_/-]+$/;

/** A request does not say which path a cookie has, so each gets the widest that it was seen under. */
export function cookiesOf({ headers }: Request, path = "/"): Cookie[] {
  const visible = (headers.get(VISIBLE_COOKIES_HEADER) ?? "").split(";").map(decoded);
  return (headers.get("cookie") ?? "").split(/;\s*/).flatMap((pair) => {
    const [, name, value = ""] = /^([^=]+)=(.*)$/.exec(pair) ?? [];
    if (!name) return [];
    // A browser takes a cookie with such a name only if it is marked secure.
    const secure = /^__(?:Host|Secure)-/i.test(name) || undefined;
    return { name, value, path, httpOnly: !visible.includes(name), secure };
  });
}

/** The values that the page could not know, and so could not redact, longest first. */
export function hiddenTokensIn(cookies: Cookie[]): string[] {
  const tokens = cookies
    .filter(({ httpOnly }) => httpOnly)
    .map(({ value }) => decoded(value).replace(/^"|"$/g, ""))
    .filter((value) => !PLACE.test(value))
    // A signed cookie is an id and a signature, either of which may turn up alone.
    .flatMap((value) => [value, ...value.split(/[.:|]/)])
    .filter((value) => TOKEN.test(value))
    .flatMap((value) => [value, encodeURIComponent(value)]);
  return [...new Set(tokens)].sort((a, b) => b.length - a.length);
}

/** Returns the same object if it holds none of them. */
export function withoutTokens<Data>(data: Data, tokens: string[]): Data {
  if (!tokens.length) return data;
  const json = JSON.stringify(data);
  const found = tokens.filter((token) => json.includes(token));
  if (!found.length) return data;
  return JSON.parse(json, (_, value: unknown) =>
    typeof value === "string"
      ? found.reduce((text, token) => text.replaceAll(token, REDACTED), value)
      : value,
  ) as Data;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
