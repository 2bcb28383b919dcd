import { keysIn } from "@showtell/analysis/values";
import { finish, type Redactor } from "@showtell/redact";
import { copyOf, fieldOf } from "./copy";
import { own } from "./own";
import { createValueRedactor } from "./redact";

const MAX_LOCALS = 16;
const MAX_VALUES_IN_ONE = 500;
/** The names that the compilers of Svelte, Vue and React make up. */
const GENERATED = /^(?:\$|_(?:ctx|cache|hoisted|component|jsx|[sc]\d*$)|__)/;

/**
 * Redacted copies of the variables in a debugger's scopes, innermost first. The values at `paths`, such as
 * `element.frame.id`, come before them, each under its path.
 */
export function readLocals(
  scopes: object[],
  redactor: Redactor,
  paths: string[] = [],
): Record<string, unknown> {
  const redact = createValueRedactor(redactor);
  const locals = new Map<string, unknown>();
  const copy = (value: unknown): unknown => finish(copyOf(value, { values: MAX_VALUES_IN_ONE }));
  for (const path of paths) {
    const keys = keysIn(path);
    const scope = scopes.find((one) => Object.hasOwn(one, keys[0]!));
    const value = scope && redact.value(copy(keys.reduce(fieldOf, scope)), keys);
    if (scope) locals.set(path, value === undefined ? "[undefined]" : value);
  }
  for (const scope of scopes) {
    for (const name of Object.keys(scope)) {
      if (locals.has(name) || GENERATED.test(name) || locals.size >= MAX_LOCALS + paths.length) continue;
      const value = redact.value(copy(own(scope, name)), keysIn(name));
      if (value !== undefined) locals.set(name, value);
    }
  }
  return Object.fromEntries(locals);
}
