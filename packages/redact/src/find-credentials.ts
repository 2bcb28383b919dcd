import { isCredential, isDistinctive, isIdKey, Secrecy, secrecyOf, type SecrecyOf } from "./credential-rule";
import { decodePercent } from "./encodings";
import type { Place } from "./flat-lists";
import { finish, redactJson, type Work } from "./json-values";

export type Credential = [key: string, value: string];

/** A longer value with no secret key is probably a picture, and would crowd out the real credentials. */
const MAX_UNNAMED_LENGTH = 2048;

/** The credentials in a header's, cookie's or stored value, at any depth. `least` is the secrecy of an ordinary key. */
export function credentialsIn(
  name: string,
  value: string,
  least = Secrecy.none,
  rule = secrecyOf,
): Credential[] {
  return finish(findCredentials(name, value, least, rule));
}

export function* findCredentials(
  name: string,
  value: string,
  least: number,
  rule: SecrecyOf,
): Work<Credential[]> {
  const found: Credential[] = [];

  function note(given: string, place: Place): string {
    // As in `Bearer …`.
    const text = given.replace(/^[a-z]{3,12} (?=\S+$)/i, "");
    const mayBeUnnamed = !isIdKey(place.key) && text.length <= MAX_UNNAMED_LENGTH;
    const secrecy = Math.max(place.secrecy > Secrecy.possible ? place.secrecy : 0, mayBeUnnamed ? least : 0);
    if (isCredential(text, secrecy) && isDistinctive(text, secrecy)) found.push([place.key, text]);
    return given;
  }

  // A secret parent also holds names and addresses, which are withheld there but must stay readable elsewhere.
  const within: SecrecyOf = (key, around = Secrecy.none) =>
    /^(?:value|data)$/.test(key) ? around : rule(key, Math.min(around, Secrecy.signIn));
  const rules = { secrecyOf: within, isWithheld: () => false, value: note, key: (key: string) => key };
  const place = { key: name, secrecy: rule(name) };
  if ((yield* redactJson(value, rules, place)) === undefined) note(value, place);
  return found;
}

/** The credentials in a cookie. An HttpOnly cookie counts as secret whatever its name. */
export function credentialsInCookie({
  name,
  value,
  httpOnly,
}: {
  name: string;
  value: string;
  httpOnly?: boolean;
}): string[] {
  const plain = decodePercent(value).replace(/^"|"$/g, "");
  const rule: SecrecyOf = (key, around) => {
    const secrecy = secrecyOf(key, around);
    return httpOnly && key === name
      ? Math.min(Math.max(secrecy + 2, Secrecy.likely), Secrecy.certain)
      : secrecy;
  };
  const whole = credentialsIn(name, plain, Secrecy.none, rule).map(([, text]) => text);
  // A signed cookie is an id and a signature, either of which may turn up alone.
  const parts = whole
    .flatMap((text) => text.split(/[.:|]/))
    .filter((part) => isDistinctive(part, Secrecy.likely));
  return [...new Set([...whole, ...parts])];
}
