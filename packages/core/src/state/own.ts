import { orUndefined } from "../platform/guard";

/** A property's stored value. A getter is never run, and counts as undefined. */
export function own(holder: unknown, key: PropertyKey): unknown {
  return isObject(holder)
    ? orUndefined(() => Object.getOwnPropertyDescriptor(holder, key)?.value)
    : undefined;
}

/** The same for a method, which may be inherited. */
export function hasMethod(holder: unknown, name: string): boolean {
  for (
    let level = holder, depth = 0;
    isObject(level) && depth < 3;
    level = Object.getPrototypeOf(level), depth++
  )
    if (typeof own(level, name) === "function") return true;
  return false;
}

export function isObject(value: unknown): value is object {
  return (typeof value === "object" && value !== null) || typeof value === "function";
}

export function sourceTextOf(code: unknown): string {
  return typeof code === "function" ? Function.prototype.toString.call(code) : "";
}
