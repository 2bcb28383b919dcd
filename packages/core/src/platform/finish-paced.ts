import { nextTask } from "./pace";

const SLICE_MS = 8;

/** Runs work to its end, and lets the app run between its steps whenever a time slice is used up. */
export async function finishPaced<Result>(work: Generator<void, Result>): Promise<Result> {
  for (let sliceEnd = performance.now() + SLICE_MS; ;) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() < sliceEnd) continue;
    await nextTask();
    sliceEnd = performance.now() + SLICE_MS;
  }
}
