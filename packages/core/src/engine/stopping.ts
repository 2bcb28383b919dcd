import type { RecorderControls, SaveResult } from "../config/api";
import { restingStatus, type Store } from "../config/store";
import { openJournal } from "../journal/journal";
import { endReservation } from "../journal/ownership";
import type { SessionMeta } from "../journal/session-meta";
import { claimStoredSession, discardStoredSession } from "../journal/stored-sessions";
import type { SessionSlot } from "./active-session";
import { loadLive } from "./lazy";
import type { ReplayBuffer } from "./replay-buffer";
import type { Saver } from "./saver";

/** The ways in which a session ends. */
export interface Stopping extends Pick<RecorderControls, "stop" | "discard"> {
  /** Stops without the review that `openEditorOnStop` asks for. */
  save(): Promise<SaveResult | null>;
  /** Saves a journal that no tab is using. */
  recover(id: string, destination?: "zip"): Promise<SaveResult | null>;
  discardStored(meta: SessionMeta): Promise<void>;
}

export function createStopping(
  store: Store,
  slot: SessionSlot,
  saver: Saver,
  replayBuffer: ReplayBuffer,
): Stopping {
  function withdrawNotes({ id, live }: SessionMeta): void {
    if (live)
      loadLive()
        .then((code) => code.withdrawNotes(id))
        .catch(store.fault);
  }

  async function discard(): Promise<void> {
    if (slot.current()?.adoption) await slot.current()!.adoption;
    if (store.options.replayBuffer || slot.current()?.recording.journal.meta.buffer)
      replayBuffer.withdrawConsent().catch(store.fault);
    const session = slot.take();
    if (!session) return saver.discard();
    const { recording, release, onOutcome } = session;
    onOutcome?.(null);
    recording.abandon();
    withdrawNotes(recording.journal.meta);
    store.set({ status: restingStatus(store) });
    await recording.journal.remove().finally(release);
  }

  async function save(): Promise<SaveResult | null> {
    if (slot.current()?.adoption) await slot.current()!.adoption;
    const active = slot.current();
    // Before it has begun a new session holds nothing, whereas one from an earlier page holds everything.
    if (active && !active.hasBegun && !active.adoption) return discard().then(() => null);
    const session = slot.take();
    const saving = saver.save(
      session && { ...session, journal: session.recording.journal, complete: session.recording.finish() },
    );
    session?.onOutcome?.(saving);
    return saving;
  }

  return {
    discard,
    save,
    async stop() {
      const session = slot.current();
      const hasWidget = [...store.mounts].some((mount) => mount.widget);
      const opensEditor = hasWidget && store.options.openEditorOnStop && !store.state.replay;
      if (!opensEditor || !session?.hasBegun || session.recording.pauseReasons.has("review")) return save();
      session.outcome ??= new Promise((resolve) => (session.onOutcome = resolve));
      await session.recording.review("final");
      return session.outcome;
    },
    async discardStored(meta) {
      await discardStoredSession(meta.id);
      if (meta.state !== "saved") withdrawNotes(meta);
    },
    async recover(id, destination) {
      const claimed = await claimStoredSession(id);
      if (!claimed || store.state.status !== "idle") {
        claimed?.release();
        return null;
      }
      endReservation(id);
      const journal = openJournal(claimed.meta);
      journal.edit.markRecovered();
      return saver.save({ journal, release: claimed.release, destination });
    },
  };
}
