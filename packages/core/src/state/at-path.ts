import { nameAfterFile } from "@showtell/format";
import { keysIn } from "@showtell/analysis/values";
import { finish } from "@showtell/redact";
import type { BaseContext } from "../context/context";
import { readState } from "./read";
import { createValueRedactor } from "./redact";

/** Each value that a path such as `cart.items[0].price` may mean. Its first part names the store or component, or lies within a store. */
export async function valuesAt(path: string, context: BaseContext): Promise<unknown[]> {
  const keys = keysIn(path);
  const bare = (name = ""): string => name.toLowerCase().replace(/^use|[\W_]?store$|[\W_]/g, "");
  const redact = createValueRedactor(context.redactor);
  const found: unknown[] = [];
  for (const holder of finish(readState(context)).values()) {
    const { kind, name, declaredAs } = holder;
    const source = holder.owner === "store" && (await holder.locate?.());
    const owner = source ? nameAfterFile(source.file) : holder.owner;
    const within = [owner, declaredAs ?? owner].map(bare).includes(bare(keys[0])) ? [keys.slice(1)] : [];
    for (const inner of kind === "store" ? [...within, keys] : within) {
      const data = name ? { [name]: holder.value } : holder.value;
      const value = inner.reduce<unknown>(
        (outer, key) => (Object.hasOwn(Object(outer), key) ? Object(outer)[key] : undefined),
        data,
      );
      if (value !== undefined) found.push(redact.value(value, inner, owner));
    }
  }
  return found;
}
