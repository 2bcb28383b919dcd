import type { Clock } from "./clock";
import { native, type RealWork } from "./real-work";

const FRAME_MS = 16;
/** A timer this short only yields to other tasks, so it runs in real time, even in the middle of a click. */
const YIELD_MS = 4;
const MAX_YIELDS_IN_A_ROW = 5;
/** Timer ids start here, so that they do not collide with the browser's own. */
const FIRST_ID = 1e6;

/** Puts this window's dates, timers and frames on the replay's clock. */
export function followClock(clock: Clock, realWork: RealWork, startedAt: number): void {
  const origin = clock.read() - native.now();
  const elapsed = (): number => clock.read() - origin;
  const date = (): number => Math.floor(startedAt + clock.read());
  Object.defineProperties(performance, {
    now: { value: elapsed, writable: true },
    timeOrigin: { value: startedAt + origin },
  });
  const stamps = new WeakMap<Event, number>();
  Object.defineProperty(Event.prototype, "timeStamp", {
    get(this: Event) {
      if (!stamps.has(this)) stamps.set(this, elapsed());
      return stamps.get(this);
    },
  });
  replaceDate(date);

  const cancels = new Map<number, () => void>();
  let [lastId, yields] = [FIRST_ID, 0];
  const cancel = (id: unknown): void => {
    cancels.get(Number(id))?.();
    cancels.delete(Number(id));
  };

  function schedule(id: number, delay: unknown, work: () => void, repeats: boolean): number {
    const ms = Math.max(0, Number(delay) || 0);
    const depth = yields + 1;
    const run = (): void => {
      if (repeats) schedule(id, ms, work, true);
      else cancels.delete(id);
      // A frame that has been removed runs nothing.
      if (window.parent) work();
    };
    if (repeats || ms > YIELD_MS || depth > MAX_YIELDS_IN_A_ROW) {
      cancels.set(id, clock.at(clock.now() + Math.max(ms, YIELD_MS), run));
      return id;
    }
    const ran = new Promise<void>((resolve) => {
      const timer = native.setTimeout(() => {
        resolve();
        yields = depth;
        native.setTimeout(() => (yields = 0));
        run();
      }, ms);
      cancels.set(id, () => resolve(native.clearTimeout(timer)));
    });
    void realWork.hold(ran);
    return id;
  }

  const timer =
    (repeats: boolean) =>
    (handler: TimerHandler, delay?: number, ...args: unknown[]): number =>
      schedule(
        ++lastId,
        delay,
        () => (typeof handler === "function" ? handler(...args) : window.eval(handler)),
        repeats,
      );

  Object.assign(window, {
    setTimeout: timer(false),
    setInterval: timer(true),
    clearTimeout: cancel,
    clearInterval: cancel,
    cancelAnimationFrame: cancel,
    requestAnimationFrame(draw: FrameRequestCallback): number {
      const id = ++lastId;
      const due = (Math.floor(clock.now() / FRAME_MS) + 1) * FRAME_MS;
      cancels.set(
        id,
        clock.at(due, () => cancels.delete(id) && draw(elapsed()), true),
      );
      return id;
    },
  });
  AbortSignal.timeout = (ms) => {
    const controller = new AbortController();
    clock.at(clock.now() + ms, () => controller.abort(new DOMException("signal timed out", "TimeoutError")));
    return controller.signal;
  };
}

function replaceDate(now: () => number): void {
  const RealDate = Date;
  const realNow = Date.now;
  RealDate.now = now;
  globalThis.Date = RealDate.prototype.constructor = new Proxy(RealDate, {
    apply: () => new RealDate(now()).toString(),
    construct: (target, args, newTarget) =>
      Reflect.construct(target, args.length ? args : [now()], newTarget),
  });

  // The browser judges a cookie's expiry by the real clock.
  const cookie = Object.getOwnPropertyDescriptor(Document.prototype, "cookie")!;
  const inRealTime = (date: string): string =>
    new RealDate(RealDate.parse(date) - now() + realNow()).toUTCString();
  Object.defineProperty(Document.prototype, "cookie", {
    ...cookie,
    set(text: unknown) {
      cookie.set!.call(this, String(text).replace(/(?<=;\s*expires=)[^;]+/i, inRealTime));
    },
  });
}
