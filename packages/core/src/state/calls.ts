// In a replay, probes in the app's functions tell of each call, and of each value that is worked out in it.
import type { Calls, Frame, Token } from "@showtell/analysis/leads";
import { orUndefined } from "../platform/guard";
import { isObject } from "./own";

interface Probe {
  /** Gives the value back. */
  note(expression: number, value: unknown): unknown;
  /** Before and after the function awaits or yields. */
  pause(): void;
  resume(): void;
  leave(): void;
}

interface Call extends Omit<Frame, "values"> {
  id: string;
  /** Three entries for each value, as in a `Frame`. A flat list keeps a hot function from making objects. */
  values: unknown[];
  /** The call within which it runs now. */
  outer?: Call;
  hasShownText?: boolean;
}

interface Tally {
  count: number;
  callers: string[];
  calls: Call[];
  /** How many entries those have. */
  size: number;
}

export interface CallLog {
  enter(id: string): Probe | undefined;
  /** Leaves out what runs until the work returns, or first awaits. */
  ignore<Result>(work: () => Result): Result;
  take(): Calls;
}

/** Between two takings, a function keeps so many of its first calls, as many that had a shown text, and its last ones. */
const FIRST_CALLS = 12;
const MAX_CALLS = 180;
/** In entries: for a call, for a function, and for a taking. */
const [MAX_IN_CALL, MAX_IN_FUNCTION, MAX_IN_ALL] = [3 * 2000, 3 * 12_000, 3 * 100_000];
/** After so many calls and values between two takings, a function that has had its calls is only counted. */
const MAX_WORK = 1_000_000;
const MAX_TEXT = 200;

export function createCallLog(texts: string[]): CallLog {
  const shown = new Set<unknown>(texts);
  const numbers = new WeakMap<object, number>();
  let tallies = new Map<string, Tally>();
  let [clock, takenAt, objects, isIgnoring] = [0, 0, 0, false];
  let running: Call | undefined;

  /** It reads nothing of an object, which could run a getter or make an effect depend on it. */
  function tokenOf(value: unknown): Token {
    if (!isObject(value)) return typeof value === "string" ? `"${value.slice(0, MAX_TEXT)}` : String(value);
    if (!numbers.has(value)) numbers.set(value, objects++);
    return (
      (typeof value === "function" ? "ƒ" : orUndefined(() => Array.isArray(value)) ? "[" : "{") +
      numbers.get(value)
    );
  }

  function push(call: Call): Tally {
    // A pause that no probe tells of, as in `for await`, would leave a call running.
    if (!running) queueMicrotask(() => (running = undefined));
    [call.outer, running] = [running, call];
    if (!tallies.has(call.id)) tallies.set(call.id, { count: 0, callers: [], calls: [], size: 0 });
    return tallies.get(call.id)!;
  }

  function enter(id: string): Probe | undefined {
    if (isIgnoring) return undefined;
    const busy = clock - takenAt > MAX_WORK ? tallies.get(id) : undefined;
    if (busy && busy.count >= MAX_CALLS) return void busy.count++;
    const call: Call = { id, at: ++clock, caller: running?.at, values: [] };
    const caller = running?.id ?? "";
    let tally = push(call);
    if (!tally.callers.includes(caller)) tally.callers.push(caller);
    tally.count++;
    tally.calls.push(call);
    trim(tally, MAX_IN_FUNCTION);

    const pop = (): void => void (running === call && (running = call.outer));
    return {
      note(expression, value) {
        if (call.values.length >= MAX_IN_CALL) return value;
        call.values.push(++clock, expression, value);
        call.hasShownText ||= shown.has(value);
        tally.size += 3;
        return value;
      },
      pause: pop,
      resume() {
        tally = push(call);
        if (!tally.calls.includes(call)) tally.calls.push(call);
      },
      leave: pop,
    };
  }

  function frameOf({ at, caller, values }: Call): Frame {
    const taken = values.splice(0);
    const valueAt = (_: unknown, index: number): Frame["values"][number] => [
      taken[3 * index] as number,
      taken[3 * index + 1] as number,
      tokenOf(taken[3 * index + 2]),
    ];
    return { at, caller, values: Array.from({ length: taken.length / 3 }, valueAt) };
  }

  return {
    enter,
    ignore(work) {
      isIgnoring = true;
      try {
        return work();
      } finally {
        isIgnoring = false;
      }
    },
    take() {
      const taken = [...tallies];
      [tallies, takenAt] = [new Map(), clock];
      const total = (): number => taken.reduce((sum, [, { size }]) => sum + size, 0);
      for (let most = MAX_IN_FUNCTION; most >= 1 && total() > MAX_IN_ALL; most /= 2)
        for (const [, tally] of taken) trim(tally, most);
      return Object.fromEntries(
        taken.map(([id, { count, callers, calls }]) => [id, { count, callers, frames: calls.map(frameOf) }]),
      );
    },
  };
}

/** Drops the calls that say least: those in the middle, and then the first ones. The last always stays. */
function trim(tally: Tally, most: number): void {
  const { calls } = tally;
  while (calls.length > MAX_CALLS || (tally.size > most && calls.length > 1)) {
    let index = Math.min(FIRST_CALLS, (calls.length - 1) >> 1);
    while (calls[index]!.hasShownText && index < Math.min(2 * FIRST_CALLS, calls.length - 2)) index++;
    tally.size -= calls.splice(index, 1)[0]!.values.length;
  }
}
