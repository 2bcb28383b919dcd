// The sessions that this tab handed over. They are kept in its storage, because a fix reloads the page.
import { orUndefined } from "../platform/guard";

export interface Awaited {
  /** The time of the reply that the person has closed. */
  closedReply?: string;
  /** The id of the run that the person has closed. */
  closedRun?: string;
  /** What has been typed about a run, and not sent. */
  runDraft?: string;
  /** The same, for the agent's question. */
  questionDraft?: string;
}

/** Keys with this prefix are never recorded, so a replay's browser awaits nothing. */
const KEY = "showtell:awaited";
const MAX_AWAITED = 10;

export function awaitedSessions(): Record<string, Awaited> {
  return orUndefined(() => JSON.parse(sessionStorage.getItem(KEY)!) as Record<string, Awaited> | null) ?? {};
}

export function awaitSession(id: string, changes?: Awaited): void {
  const all = awaitedSessions();
  const entries = Object.entries({ ...all, [id]: { ...all[id], ...changes } });
  orUndefined(() =>
    sessionStorage.setItem(KEY, JSON.stringify(Object.fromEntries(entries.slice(-MAX_AWAITED)))),
  );
}
