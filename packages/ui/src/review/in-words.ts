import { orUndefined } from "@showtell/core/platform";

/** Data as a person reads it, such as `sku: A1, price: (net: 900)`. Text that holds JSON is read the same way. */
export function inWords(value: unknown, isNested = false): string {
  const data: unknown =
    (typeof value === "string" && /^[[{]/.test(value) && orUndefined(() => JSON.parse(value))) || value;
  if (typeof data !== "object" || data === null) return data === undefined ? "" : String(data);
  const parts = Object.entries(data)
    .filter(([, part]) => part !== undefined)
    .map(([name, part]) => (Array.isArray(data) ? "" : `${name}: `) + inWords(part, true));
  return isNested ? `(${parts.join(", ")})` : parts.join(", ");
}
