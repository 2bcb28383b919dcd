// Compares what two replays sent, exactly and by position. in-state.ts compares copies that were cut short.
import type { SameText } from "../text/same-text";

export interface Difference {
  /** A CSS property, `text` or `contrast`. */
  property: string;
  /** Null for the default. */
  before: string | null;
  after: string | null;
}

/** Keys whose values are generated anew for each request or answer, and so are not compared. */
const VOLATILE_KEY =
  /^(?:_|t|ts|_t|nonce|timestamp|(?:request|trace|idempotency|correlation)[_-]?(?:id|key))$/i;

/** The first few places at which two values differ, each by its path. */
export function differencesIn(recorded: unknown, current: unknown, isSame: SameText, max = 8): Difference[] {
  const found: Difference[] = [];
  const shown = (value: unknown): string | null =>
    value === undefined ? null : typeof value === "string" ? value : JSON.stringify(value);

  function compare(then: unknown, now: unknown, path: string): void {
    if (found.length === max) return;
    if (isObject(then) && isObject(now)) {
      for (const key of new Set([...Object.keys(then), ...Object.keys(now)]))
        if (!VOLATILE_KEY.test(key)) compare(then[key], now[key], path ? `${path}.${key}` : key);
      return;
    }
    const [before, after] = [shown(then), shown(now)];
    if (before === null || after === null ? before !== after : !isSame(before, after))
      found.push({ property: path, before, after });
    // "2" where 2 was wanted is a bug like any other.
    else if (typeof then !== typeof now && before === after)
      found.push({ property: path, before: JSON.stringify(then), after: JSON.stringify(now) });
  }

  compare(recorded, current, "");
  return found;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}
