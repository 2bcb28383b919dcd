import { formatPath, shrink, type Path } from "@showtell/analysis/values";
import { truncate, type HeldValue } from "@showtell/format";
import {
  eagerRules,
  finish,
  holdsSignIn,
  REDACTED,
  redactJson,
  type JsonRules,
  type Redactor,
} from "@showtell/redact";
import { MAX_TEXT } from "./copy";
import type { Holder } from "./holder";

/** Makes copies of the app's values fit to be stored. */
interface ValueRedactor {
  value(value: unknown, path: Path, owner?: string): unknown;
  /** All that a holder has, where `value` cuts it short. */
  whole(holder: Holder): unknown;
  place(holder: Holder, path: Path): Pick<HeldValue, "kind" | "owner" | "path">;
}

export function createValueRedactor(redactor: Redactor): ValueRedactor {
  redactor.privateText.catchUp?.();
  const eager = eagerRules(redactor);
  const rules: JsonRules = {
    ...eager,
    value: (text, place) =>
      redactor.secrets.isShort(text) ? REDACTED : truncate(eager.value(text, place), MAX_TEXT),
  };
  const withoutCodes = (_key: string, value: unknown): unknown =>
    Array.isArray(value) && redactor.secrets.isPartOfCode(value.join("")) ? REDACTED : value;
  const isSecretKey = (key: string): boolean => holdsSignIn(key, redactor);

  function redact(value: unknown, keys: string[] = []): unknown {
    const key = keys.find(isSecretKey) ?? keys.at(-1) ?? "";
    const secrecy = keys.reduce((around, name) => rules.secrecyOf(name, around), 0);
    return JSON.parse(finish(redactJson(JSON.stringify(value, withoutCodes), rules, { key, secrecy }))!);
  }

  return {
    value(value, path, owner = "") {
      if (value === undefined) return undefined;
      const keys = path.filter((key) => typeof key === "string");
      // A store named `token`, or the query `["apiKey"]`, may hold nothing else.
      const isOwnersName = !keys.filter((key) => key !== "data").length && isSecretKey(owner);
      return redact(shrink(value), isOwnersName ? [owner] : keys);
    },
    whole: ({ value = null, owner, name }) => redact(value, name ? [owner, name] : [owner]),
    place({ kind, owner }, path) {
      // The keys below a secret one may be secrets themselves.
      const secretAt = path.findIndex((key) => typeof key === "string" && isSecretKey(key));
      const shown = path.slice(0, secretAt < 0 ? undefined : secretAt + 1);
      return {
        kind,
        owner: kind === "query" ? (redact(owner) as string) : owner,
        path: formatPath(
          shown.map((key) => (typeof key === "string" ? truncate(rules.key(key), MAX_TEXT) : key)),
        ),
      };
    },
  };
}

export function pathIn({ name }: Holder, path: Path): Path {
  return name ? [name, ...path] : path;
}
