// A replay's time moves only when it is told to, and then from one timer or answer to the next. So everything happens in
// the recorded order however busy the machine is, and no idle second is waited for.
import { native, sleep, type RealWork } from "./real-work";

export interface Clock {
  /** The time of the timer, answer or action that is being handled. */
  now(): number;
  /** The time that the page sees: `now`, plus the real time that its running code has taken. It never goes back. */
  read(): number;
  /** Schedules work, and returns its cancel function. `isFrame` marks animation frames, which may be thinned out. */
  at(time: number, work: () => void, isFrame?: boolean): () => void;
  advance(until: number, isBrief?: boolean): Promise<void>;
  /** The live connections. While there are any, time passes no faster than real time. */
  pacers: Set<unknown>;
}

interface Timer {
  due: number;
  work(): void;
  isFrame?: boolean;
}

/** The page is drawn before a jump longer than the first time, and at least once within the second. */
const [SHORT_JUMP_MS, LONGEST_UNDRAWN_MS] = [30, 250];
/** After so many timers or frames in one stretch, the rest of it passes in a few leaps, as in a hidden tab. */
const [MAX_TIMERS, MAX_FRAMES, LEAPS] = [1000, 90, 12];
const MAX_RESTS_AT_ONCE = 6;
const LONGEST_PACED_MS = 3000;
/** Each reading moves the clock this much, so that a loop which polls the clock across promises ends. */
const LEAST_TICK_MS = 0.002;

export function createClock(start: number, realWork: RealWork): Clock {
  const timers = new Set<Timer>();
  const pacers = new Set();
  let [now, shown, restedAt] = [start, start, start];
  let lastRead: number | undefined;

  function read(): number {
    const real = native.now();
    if (lastRead === undefined) native.queueMicrotask(() => (lastRead = undefined));
    shown = Math.max(shown, now) + (lastRead === undefined ? LEAST_TICK_MS : real - lastRead);
    lastRead = real;
    return shown;
  }

  function earliest(): Timer | undefined {
    let first: Timer | undefined;
    for (const timer of timers) if (!first || timer.due < first.due) first = timer;
    return first;
  }

  async function advance(until: number, isBrief = false): Promise<void> {
    const began = now;
    const leap = Math.max(1, (until - began) / LEAPS);
    const fired = { timers: 0, frames: 0 };
    let [restsAtOnce, hasRested] = [0, false];
    if (!isBrief) realWork.stir();

    for (;;) {
      await realWork.idle();
      const next = earliest();
      const isDue = next !== undefined && next.due <= Math.max(now, until);
      const target = Math.max(now, isDue ? next.due : until);
      const isOverdue = target - restedAt > (hasRested ? LONGEST_UNDRAWN_MS : SHORT_JUMP_MS);
      const needsRest = !isDue || target - now > SHORT_JUMP_MS || isOverdue;
      if (!isBrief && needsRest && realWork.isStirred() && restsAtOnce++ < MAX_RESTS_AT_ONCE) {
        await realWork.rest(target - restedAt);
        [restedAt, hasRested] = [target, true];
        continue;
      }
      if (pacers.size && target > now && now - began < LONGEST_PACED_MS) {
        const stride = Math.min(target - now, 50);
        await sleep(stride);
        now += stride;
        restsAtOnce = 0;
        continue;
      }
      if (target > now) restsAtOnce = 0;
      now = target;
      if (!isDue) return;

      const isSpent = next.isFrame ? fired.frames++ >= MAX_FRAMES : fired.timers++ >= MAX_TIMERS;
      const known = isSpent ? new Set(timers) : undefined;
      timers.delete(next);
      try {
        next.work();
      } catch (error) {
        reportError(error);
      }
      // Only timers that this one has just set are put off, so that answers and other timers keep their times.
      for (const timer of known ? timers : [])
        if (!known!.has(timer)) timer.due = Math.max(timer.due, now + leap);
    }
  }

  return {
    now: () => now,
    read,
    advance,
    pacers,
    at(due, work, isFrame) {
      const timer = { due: Math.max(due, now), work, isFrame };
      timers.add(timer);
      return () => void timers.delete(timer);
    },
  };
}
