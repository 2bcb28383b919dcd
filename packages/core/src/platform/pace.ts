const SLICE_MS = 12;
const JOBS_PER_TASK = 20;
let shared: { jobs: number; task: Promise<void> } | undefined;

/** Await the returned function inside a long loop: it lets the app run whenever a time slice is used up. */
export function createPacer(): () => Promise<void> {
  let sliceStart = performance.now();
  return async () => {
    if (performance.now() - sliceStart < SLICE_MS) return;
    await nextTask();
    sliceStart = performance.now();
  };
}

/** Like `nextTask`, for many small jobs: several of them share a task. */
export function sharedTask(): Promise<void> {
  if (!shared || shared.jobs++ === JOBS_PER_TASK) {
    const mine = (shared = { jobs: 1, task: nextTask() });
    void mine.task.then(() => shared === mine && (shared = undefined));
  }
  return shared.task;
}

/**
 * A message, because timers are throttled in a hidden tab.
 * https://developer.chrome.com/blog/timer-throttling-in-chrome-88
 */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
