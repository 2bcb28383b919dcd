import { HANDOVER_KEY } from "../capture/early";
import type { Header } from "../journal/header";
import type { Entry } from "../journal/journal";
import { orUndefined } from "../tools/guard";

/**
 * What a page leaves for the next one in its tab. It is written only as the page goes, so a duplicated tab,
 * which copies session storage, finds nothing to continue.
 */
export interface Handover {
  header: Header;
  /** Already redacted. IndexedDB may not finish a write that begins this late. */
  entries: Entry[];
  /** Redacted. */
  address: string;
  /** The names of masked fields that held a value; never the values. */
  maskedFields?: string[];
  paused: boolean;
  leftAt: number;
}

/** Consent does not stretch to a return long after. The session is then offered for recovery instead. */
const VALID_MS = 10 * 60 * 1000;

export function leaveHandover(handover: Handover): void {
  const entries = handover.entries.filter(([kind]) => kind === "event" || kind === "remark");
  for (const kept of [entries, entries.slice(-200), []]) {
    const text = JSON.stringify({ ...handover, entries: kept });
    if (orUndefined(() => (sessionStorage.setItem(HANDOVER_KEY, text), true))) return;
  }
}

export function takeHandover(): Handover | undefined {
  return orUndefined(() => {
    const text = sessionStorage.getItem(HANDOVER_KEY);
    sessionStorage.removeItem(HANDOVER_KEY);
    const handover = JSON.parse(text!) as Handover;
    return handover.header.version === 1 ? handover : undefined;
  });
}

export function isFresh({ leftAt }: Handover): boolean {
  return Date.now() - leftAt < VALID_MS;
}
