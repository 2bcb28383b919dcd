import { HAND_OFF_GLOBAL } from "@showtell/format";
import { orUndefined } from "../platform/guard";

/** Where our plugin takes sessions, if it is running. */
export function handOffUrl(): string | undefined {
  // Vite turns the name into a global, and Next fills in the bare expression.
  const path: unknown =
    Reflect.get(globalThis, HAND_OFF_GLOBAL) ?? orUndefined(() => process.env.SHOWTELL_HAND_OFF);
  return typeof path === "string" && path ? location.origin + path : undefined;
}
