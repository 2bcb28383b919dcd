import type { HandOff, ServerParts } from "@showtell/library";

interface Shared {
  parts?: ServerParts;
  answer?: HandOff;
}

const KEY = Symbol.for("showtell.next");

/** On the global object, since Next bundles the route apart from the config, and compiles it again and again. */
export function sharedWithRoute(): Shared {
  return ((globalThis as { [KEY]?: Shared })[KEY] ??= {});
}
