import type { Redactor } from "./redactor";

/** Our own vocabulary and source positions: a typed value that happens to equal one must not corrupt them. */
const OWN_FIELDS = new Set(
  "type kind level origin initiator failure button by reason via tag role method confidence source components stamps used_at handler callers calls route".split(
    " ",
  ),
);
/** The app's data, in which any key may name a secret. */
const APP_FIELDS = new Set(["args", "data", "request_headers", "response_headers"]);

/** The last gate before storage: every string of an event or remark passes through the redactor. */
export function redactRecord<Value>(value: Value, redactor: Redactor): Value {
  if (typeof value === "string") return redactor.text(value) as Value;
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((item: unknown) => redactRecord(item, redactor)) as Value;

  // A frame that a source map resolved holds nothing but the project's own names.
  if ("confidence" in value && value.confidence && "function" in value) return value;

  const copy: Record<string, unknown> = {};
  for (const [key, item] of Object.entries(value)) {
    if (item === undefined) continue;
    if (OWN_FIELDS.has(key)) copy[key] = item;
    else copy[key] = APP_FIELDS.has(key) ? redactor.data(item) : redactRecord(item, redactor);
  }
  return copy as Value;
}
