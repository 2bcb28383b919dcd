import { finish, type Redactor } from "@showtell/redact";
import { copyOf } from "./copy";
import { own } from "./own";
import { createValueRedactor } from "./redact";

const MAX_LOCALS = 16;
const MAX_VALUES_IN_ONE = 500;
/** The names that the compilers of Svelte, Vue and React make up. */
const GENERATED = /^(?:\$|_(?:ctx|cache|hoisted|component|jsx|[sc]\d*$)|__)/;

/** Redacted copies of the variables in a debugger's scopes, innermost first. */
export function readLocals(scopes: object[], redactor: Redactor): Record<string, unknown> {
  const redact = createValueRedactor(redactor);
  const locals = new Map<string, unknown>();
  for (const scope of scopes) {
    for (const name of Object.keys(scope)) {
      if (locals.has(name) || GENERATED.test(name) || locals.size >= MAX_LOCALS) continue;
      const copy = finish(copyOf(own(scope, name), { values: MAX_VALUES_IN_ONE }));
      if (copy !== undefined) locals.set(name, redact.value(copy, [name]));
    }
  }
  return Object.fromEntries(locals);
}
