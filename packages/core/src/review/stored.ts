import { openJournal, type Journal } from "../journal/journal";
import { endReservation } from "../journal/ownership";
import { claimStoredSession } from "../journal/stored-sessions";
import type { Stop } from "../platform/stop";

interface Claim {
  journal: Journal;
  release: Stop;
}

/** Makes a journal that was left behind ready for a last review. Undefined if another tab has taken it. */
export async function claimForReview(
  id: string,
  windowOf: (buffer: Claim) => Promise<Claim>,
): Promise<Claim | undefined> {
  const claimed = await claimStoredSession(id);
  if (!claimed) return undefined;
  endReservation(id);
  const left = { journal: openJournal(claimed.meta), release: claimed.release };
  left.journal.edit.markRecovered();
  const { journal, release } = claimed.meta.buffer ? await windowOf(left) : left;
  journal.edit.reopenForReview();
  // An upload would send these bytes, and not what the review leaves.
  for (const [key] of await journal.readKeyed("zip")) journal.put("zip", key, null);
  return { journal, release };
}
