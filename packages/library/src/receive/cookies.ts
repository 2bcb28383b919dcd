import { VISIBLE_COOKIES_HEADER } from "@showtell/format";
import { createKnownSecrets, credentialsInCookie, decodePercent, mapStrings } from "@showtell/redact";
import type { SignIn } from "../state/sign-ins";

type Cookie = SignIn["cookies"][number];

/** A request does not say which path a cookie has, so each gets the widest that it was seen under. */
export function cookiesOf({ headers }: Request, path = "/"): Cookie[] {
  const visible = (headers.get(VISIBLE_COOKIES_HEADER) ?? "").split(";").map(decodePercent);
  return (headers.get("cookie") ?? "").split(/;\s*/).flatMap((pair) => {
    const [, name, value = ""] = /^([^=]+)=(.*)$/.exec(pair) ?? [];
    if (!name) return [];
    // A browser takes a cookie with such a name only if it is marked secure.
    const secure = /^__(?:Host|Secure)-/i.test(name) || undefined;
    return { name, value, path, httpOnly: !visible.includes(name), secure };
  });
}

/** The credentials in HttpOnly cookies, which the page cannot read and so could not redact. */
export function hiddenTokensIn(cookies: Cookie[]): string[] {
  return cookies.filter(({ httpOnly }) => httpOnly).flatMap(credentialsInCookie);
}

/** Redacts the tokens from the data. Returns the same object if it holds none of them. */
export function withoutTokens<Data>(data: Data, tokens: string[]): Data {
  const secrets = createKnownSecrets();
  for (const token of tokens) secrets.remember(token);
  return tokens.length ? mapStrings(data, secrets.redact) : data;
}
