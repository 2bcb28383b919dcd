import { HANDOVER_KEY, isStored } from "../storage-keys";

/** Errors raised while the engine was still loading. Whoever takes them over ends the listening. */
export interface EarlySignals {
  errors: Event[];
  listening: AbortController;
}

/** Listens only when this tab is in the middle of a recording, to which the person has already agreed. */
export function listenEarly(): EarlySignals | undefined {
  if (!isStored(HANDOVER_KEY, "session")) return undefined;
  const errors: Event[] = [];
  const listening = new AbortController();
  for (const type of ["error", "unhandledrejection"]) {
    addEventListener(type, (event) => errors.length < 100 && errors.push(event), listening);
  }
  return { errors, listening };
}
