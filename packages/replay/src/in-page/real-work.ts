// What takes real time, and so holds the replay's clock still until it is done.
import { ask } from "./node";

export const native = {
  setTimeout: setTimeout.bind(window),
  clearTimeout: clearTimeout.bind(window),
  requestAnimationFrame: requestAnimationFrame.bind(window),
  now: performance.now.bind(performance),
  queueMicrotask: queueMicrotask.bind(window),
};

export interface RealWork {
  /** Holds the replay's clock until this work settles, or for `maxMs` at most. */
  hold<Result>(work: Promise<Result>, maxMs?: number): Promise<Result>;
  /** Resolves once the page has no task left to run. */
  idle(): Promise<void>;
  /** Says that the page may have changed, or begun to load something. */
  stir(): void;
  isStirred(): boolean;
  /** Lets the browser draw and load, and moves animations on by the time that has been skipped. */
  rest(skippedMs: number): Promise<void>;
  /** Called after each rest. */
  onRest?(): void;
}

type Scheduler = { postTask(task: () => void, options: { priority: string }): Promise<void> };

const LONGEST_HOLD_MS = 10_000;
/** The longest waits for the page's tasks to run out, and for an animation frame, which may never come. */
const [LONGEST_TASKS_MS, LONGEST_FRAME_MS] = [2000, 500];
const MAX_ROUNDS = 200;
/** An animation with at most this long to go is finished at once, since the person would have waited for it. */
const SHORT_ANIMATION_MS = 1000;

export function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => native.setTimeout(resolve, ms));
}

function within(ms: number, work: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const timer = native.setTimeout(resolve, ms);
    const end = (): void => {
      native.clearTimeout(timer);
      resolve();
    };
    work.then(end, end);
  });
}

export function createRealWork(): RealWork {
  const scheduler = Reflect.get(window, "scheduler") as Scheduler | undefined;
  const postTask = scheduler?.postTask.bind(scheduler);
  const held = new Set<Promise<void>>();
  let isStirred = true;
  let hasWorked = false;

  const afterOtherTasks = (): Promise<void> =>
    postTask
      ? within(
          LONGEST_TASKS_MS,
          postTask(() => {}, { priority: "background" }),
        )
      : sleep(1);

  const work: RealWork = {
    hold(promise, maxMs = LONGEST_HOLD_MS) {
      const waiting = within(maxMs, promise).then(() => void held.delete(waiting));
      held.add(waiting);
      hasWorked = true;
      return promise;
    },
    async idle() {
      let rounds = 0;
      do {
        hasWorked = false;
        await Promise.all(held);
        await afterOtherTasks();
      } while ((hasWorked || held.size) && ++rounds < MAX_ROUNDS);
    },
    stir() {
      isStirred = true;
    },
    isStirred: () => isStirred,
    async rest(skippedMs) {
      isStirred = false;
      const hasEnded = moveAnimations(skippedMs);
      await within(LONGEST_FRAME_MS, new Promise(native.requestAnimationFrame));
      const hasLoaded = await ask("loaded");
      isStirred ||= hasEnded || hasLoaded;
      work.onRest?.();
    },
  };
  return work;
}

/** Moves running animations on by `ms`. True if any ended, which the page learns only with the next frame. */
function moveAnimations(ms: number): boolean {
  const running = document.getAnimations().filter(({ playState }) => playState === "running");
  const ended = running.filter((animation) => {
    const [end, now] = [Number(animation.effect?.getComputedTiming().endTime), Number(animation.currentTime)];
    if (!Number.isFinite(end) || !animation.playbackRate || !(animation.timeline instanceof DocumentTimeline))
      return false;
    const isOver = end - Math.max(0, now) <= Math.max(ms, SHORT_ANIMATION_MS);
    if (isOver) animation.finish();
    else animation.currentTime = Math.max(0, now) + ms;
    return isOver;
  });
  return ended.length > 0;
}

const WORKER_MS = 500;

/** Has the clock wait for this window's databases, files, decoders and workers. */
export function watchRealWork({ hold }: RealWork): void {
  function follow(
    owner: object | undefined,
    names: string[],
    ending: (result: never, self: never) => unknown,
  ): void {
    for (const name of owner ? names : []) {
      const apply = (target: () => unknown, self: unknown, args: []): unknown => {
        const result = Reflect.apply(target, self, args);
        ending(result as never, self as never);
        return result;
      };
      Reflect.set(owner!, name, new Proxy(Reflect.get(owner!, name), { apply }));
    }
  }
  const first = (target: EventTarget, types: string[], maxMs?: number): unknown =>
    hold(
      new Promise((resolve) =>
        types.forEach((type) => target.addEventListener(type, resolve, { once: true })),
      ),
      maxMs,
    );

  follow(IDBFactory.prototype, ["open", "deleteDatabase"], (request) =>
    first(request, ["success", "error", "blocked"]),
  );
  follow(IDBDatabase.prototype, ["transaction"], (transaction) => first(transaction, ["complete", "abort"]));
  follow(FileReader.prototype, ["readAsText", "readAsDataURL", "readAsArrayBuffer"], (_, reader) =>
    first(reader, ["loadend"]),
  );
  follow(Worker.prototype, ["postMessage"], (_, worker) => first(worker, ["message", "error"], WORKER_MS));
  follow(Blob.prototype, ["text", "arrayBuffer"], (reading) => hold(reading));
  follow(Response.prototype, ["blob"], (reading) => hold(reading, WORKER_MS));
  follow(HTMLImageElement.prototype, ["decode"], (decoding) => hold(decoding));
  follow(window, ["createImageBitmap"], (decoding) => hold(decoding));
  follow(
    window.SubtleCrypto?.prototype,
    ["digest", "encrypt", "decrypt", "deriveKey", "importKey"],
    (result) => hold(result),
  );
}
