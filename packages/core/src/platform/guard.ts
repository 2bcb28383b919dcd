import { STORE_KEY } from "./store-key";

/** Tells the app's `onError`. */
export function fault(error: unknown): void {
  (globalThis as { [STORE_KEY]?: { fault: typeof fault } })[STORE_KEY]?.fault(error);
}

/** Runs our code where the app could see it fail, and sends any fault to `onError` instead. */
export function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    fault(error);
    return undefined;
  }
}

/** For the parts of the platform that throw when they are merely unavailable. */
export function orUndefined<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message || error.name : String(error);
}
