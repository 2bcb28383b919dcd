import { claimJournal, endReservation, LOCK_WAIT_MS } from "../journal/ownership";
import { SOURCES } from "../journal/session-meta";
import type { EarlySignals } from "../platform/early-errors";
import { isFresh, isSuperseded, sourcesToReopen, withFilmedLoad, type Handover } from "../recording/handover";
import type { ActiveSession, SessionSlot } from "./active-session";

/** Continues the recording that the tab's previous page handed over. */
export async function carryOn(slot: SessionSlot, left: Handover, early?: EarlySignals): Promise<void> {
  const handover = withFilmedLoad(left);
  const session = slot.activate(handover.header);
  const { journal, media } = session.recording;
  const had = sourcesToReopen(journal.meta);
  session.adoption = adopt(slot, session);
  journal.waitFor(session.adoption);
  for (const entry of handover.entries) journal.put(...entry);
  if (!isFresh(handover)) {
    await journal.commit();
    if (slot.current() === session) slot.leave();
    return;
  }

  if (had.includes("screen") && !handover.companion)
    journal.edit.noteOmission("screen", "a page load interrupted sharing");
  // At once, so that the app's start-up is not missed while the lock is awaited.
  slot.begin(session, handover, early);
  await session.adoption;
  for (const source of SOURCES) {
    const isOpenable = source === "screen" ? handover.companion : had.includes(source);
    if (isOpenable && slot.current() === session) await media.open(source, true);
  }
}

/** Makes sure that the session is still this tab's. Until then nothing is written. */
async function adopt(slot: SessionSlot, session: ActiveSession): Promise<void> {
  const { journal } = session.recording;
  const release = await claimJournal(journal.meta.id, LOCK_WAIT_MS);
  const isOurs = release && !(await isSuperseded(journal.meta));
  if (isOurs && slot.current() === session) {
    session.release = release;
    journal.edit.turnPage();
    return endReservation(journal.meta.id);
  }
  release?.();
  journal.seal();
  if (slot.current() !== session) return;
  session.recording.abandon();
  slot.leave();
}
