import type { EarlyLoad } from "./early-load";

/** Holds a note from one page of a recording to the next, and exists only between the two. */
export const HANDOVER_KEY = "showtell:handover";

/** Errors, and calls to `track`, from while the engine was still loading. Whoever takes them over ends the listening. */
export interface EarlySignals {
  errors: Event[];
  tracked: [name: unknown, data: unknown][];
  listening?: AbortController;
  /** For Look back: all else that came before the engine. */
  load?: EarlyLoad;
}

export function hasHandover(): boolean {
  try {
    return HANDOVER_KEY in sessionStorage;
  } catch {
    return false;
  }
}

/** Listens only when this tab is in the middle of a recording, to which the person has already agreed. */
export function listenEarly(): EarlySignals | undefined {
  if (!hasHandover()) return undefined;
  const errors: Event[] = [];
  const listening = new AbortController();
  for (const type of ["error", "unhandledrejection"]) {
    addEventListener(type, (event) => errors.length < 100 && errors.push(event), listening);
  }
  return { errors, tracked: [], listening };
}
