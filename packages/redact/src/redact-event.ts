import type { Redactor } from "./redactor";

/** showtell's own fixed words, by field. They are never redacted, even if a typed secret happens to equal one. */
const OWN_WORDS: Record<string, RegExp> = {
  origin: /^(?:console|uncaught|rejection)$/,
  reason: /^(?:pause|page_load|sleep|denied_route)$/,
  method: /^[A-Z]{3,9}$/,
  key: /^(?:\w+\+)*(?:Enter|Escape|Tab|Arrow\w+)$/,
  // The bytes were checked when they were captured, and base64 would often be mistaken for a key.
  response_bytes: /^[\w+/]+=*$/,
  // Redacting `9,999` would tell that just this was typed.
  shape: /^[Aa9\W_]+$/,
  tag: /^[a-z][a-zA-Z]*\d?(?:-[a-z\d]+)*$/,
  ...Object.fromEntries(
    "type kind level initiator failure button by via role confidence how match matches status action sentiment direction magnitude attribute bound_by"
      .split(" ")
      .map((key) => [key, /^[a-z]+(?:[_-][a-z]+)?$/]),
  ),
};
/** Names in the app's code, and the build plugin's ids. */
const CODE_FIELDS = new Set(["components", "stamps"]);
/** The app's data, in which any key may name a secret. */
const APP_FIELDS = new Set(["args", "data", "request_headers", "response_headers"]);

/** The last gate before storage: every string of an event or remark passes through the redactor. */
export function redactRecord<Value>(
  value: Value,
  redactor: Pick<Redactor, "text" | "data">,
  moreAppFields: string[] = [],
): Value {
  if (typeof value === "string") return redactor.text(value) as Value;
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value))
    return value.map((item: unknown) => redactRecord(item, redactor, moreAppFields)) as Value;

  // A position that a source map or a stamp gave holds nothing but the project's own names.
  if ("confidence" in value && value.confidence && "file" in value && "line" in value) return value;

  const copy: Record<string, unknown> = {};
  for (const [key, item] of Object.entries(value)) {
    if (item === undefined) continue;
    const isOwnWord = typeof item === "string" && Object.hasOwn(OWN_WORDS, key) && OWN_WORDS[key]!.test(item);
    if (isOwnWord || CODE_FIELDS.has(key)) copy[key] = item;
    else
      copy[key] =
        APP_FIELDS.has(key) || moreAppFields.includes(key)
          ? redactor.data(item)
          : redactRecord(item, redactor, moreAppFields);
  }
  return copy as Value;
}
