// In a replay, probes in the app's functions tell of each call.
import type { Call, Calls, Tally } from "@showtell/analysis/leads";
import { finish } from "@showtell/redact";
import { orUndefined } from "../platform/guard";
import { copyOf } from "./copy";
import { isObject } from "./own";

interface Probe {
  /** The function is about to await this, or to yield it. */
  pause(value: unknown): void;
  resume(awaited: unknown): void;
  leave(result: unknown): void;
}

interface Frame {
  id: string;
  /** The call within which it runs now. */
  outer?: Frame;
  callees?: Set<string>;
}

export interface CallLog {
  enter(id: string, args: Call["args"]): Probe | undefined;
  /** Leaves out what runs until the work returns, or first awaits. */
  ignore<Result>(work: () => Result): Result;
  take(): Calls;
}

/** For each function between two takings: so many calls are kept, and so many more that return something shown. */
const [FIRST_CALLS, SHOWN_CALLS] = [24, 24];
/** Beyond so many copies between two takings, each function keeps only its first call and those. */
const MAX_COPIES = 3000;
const VALUES_IN_A_COPY = 300;

export function createCallLog(texts: string[]): CallLog {
  let tallies = new Map<string, Tally>();
  const uncopied: Call[] = [];
  /** The call that returned each. A promise's value is seen only when the app awaits it, since `then` would hide a rejection. */
  const results = new WeakMap<object, Call>();
  let copies = 0;
  let isIgnoring = false;
  let running: Frame | undefined;

  const copy = (value: unknown): unknown =>
    orUndefined(() => finish(copyOf(value, { values: VALUES_IN_A_COPY })));
  const isShown = (value: unknown): boolean =>
    /^(?:string|number)$/.test(typeof value) &&
    value !== "" &&
    texts.some((text) => text.includes(String(value)));

  function tallyOf(id: string): Tally {
    if (!tallies.has(id)) tallies.set(id, { count: 0, callers: [], kept: [] });
    return tallies.get(id)!;
  }

  /** Not during the call, where reading reactive state would make the running effect depend on it. */
  function copyUncopied(): void {
    // A pause that no probe tells of, as in `for await`, would leave a call running.
    running = undefined;
    for (const call of uncopied.splice(0))
      Object.assign(call, {
        args: Object.fromEntries(
          Object.entries(call.args).map(([name, given]) => [
            name,
            given === null ? null : (copy(given) ?? {}),
          ]),
        ),
        lacks: orUndefined(() => lackOf(call.value)),
        value: copy(call.value),
        awaited: copy(call.awaited),
      });
  }

  function copyLater(call: Call): void {
    if (uncopied.push(call) === 1) queueMicrotask(copyUncopied);
  }

  function push(frame: Frame): void {
    if (!running) queueMicrotask(copyUncopied);
    [frame.outer, running] = [running, frame];
  }

  function enter(id: string, args: Call["args"]): Probe | undefined {
    if (isIgnoring) return undefined;
    const [tally, frame, caller] = [tallyOf(id), { id } as Frame, running?.id ?? ""];
    if (!tally.callers.includes(caller)) tally.callers.push(caller);
    for (let outer = running; outer && !outer.callees?.has(id); outer = outer.outer)
      (outer.callees ??= new Set()).add(id);
    const isEarly = tally.count++ < (copies < MAX_COPIES ? FIRST_CALLS : 1);
    let awaited: unknown[] | undefined;
    push(frame);

    let promised: Call | undefined;
    const pop = (): void => void (running === frame && (running = frame.outer));
    return {
      pause(value) {
        pop();
        promised = isObject(value) ? results.get(value) : undefined;
      },
      resume(value) {
        tallyOf(id);
        push(frame);
        if (promised) copyLater(Object.assign(promised, { value }));
        if (isEarly) (awaited ??= []).push(value);
      },
      leave(value) {
        pop();
        const { kept } = tallyOf(id);
        if (!isEarly && (kept.length >= FIRST_CALLS + SHOWN_CALLS || !isShown(value))) return;
        copies++;
        kept.push({ args, value, awaited, callees: frame.callees && [...frame.callees] });
        if (isObject(value)) results.set(value, kept.at(-1)!);
        copyLater(kept.at(-1)!);
      },
    };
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
      copyUncopied();
      const taken = Object.fromEntries(tallies);
      [tallies, copies] = [new Map(), 0];
      return taken;
    },
  };
}

function lackOf(result: unknown): Call["lacks"] {
  if (result === undefined) return "value";
  const isRecord = isObject(result) && Object.getPrototypeOf(result) === Object.prototype;
  const parts = isRecord
    ? Object.values(Object.getOwnPropertyDescriptors(result)).filter(({ get }) => !get)
    : [{ value: result }];
  return parts.some(({ value }) => value === undefined || Number.isNaN(value)) ? "part" : undefined;
}
