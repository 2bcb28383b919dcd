import type { Consent } from "@showtell/format";
import { loadInputs } from "../capture/lazy";
import type { SaveResult, StartOptions } from "../config/api";
import { consentFor, consentOfferFor, forCapture } from "../config/consent";
import type { Store } from "../config/store";
import { loadOutbox } from "../delivery/lazy";
import { SOURCES } from "../journal/session-meta";
import { sweepStoredSessions } from "../journal/stored-sessions";
import { isLookBackAgreed, isStored, OUTBOX_KEY } from "../platform/storage-keys";
import { takeHandover } from "../recording/handover";
import { newSession } from "../recording/new-session";
import { settingsFor, type SessionSlot } from "./active-session";
import { carryOn } from "./carry-on";
import { loadBuffer, loadLookingBack, loadReopen, loadReview } from "./lazy";
import type { ReplayBuffer } from "./replay-buffer";
import type { LookingBack } from "../replay-buffer/looking-back";
import { createRecording } from "../recording/recording";
import { loadChangeSource } from "../capture/changes";

/** The ways in which a session comes to be active. */
export interface Starting {
  start(options?: StartOptions, via?: Consent["via"]): Promise<void>;
  /** Carries on with whatever an earlier page left: a recording, an upload or a remembered consent. */
  takeOver(): Promise<void>;
  /** Opens a saved session, as a zip or as its files, for review. Rejects, with the reason, if it is not one. */
  reopen(source: Blob | SaveResult["files"]): Promise<void>;
  /** Opens for review a journal that no tab is using. */
  reviewStored(id: string): Promise<void>;
}

export function createStarting(store: Store, slot: SessionSlot, replayBuffer: ReplayBuffer): Starting {
  const isIdle = (): boolean => store.state.status === "idle";
  let hasDrainedOutbox = false;
  let lookingBack: LookingBack | undefined;

  async function openLookingBack(): Promise<LookingBack> {
    const { createLookingBack } = await loadLookingBack();
    return (lookingBack ??= createLookingBack(store, {
      loadInputs,
      offer: () => consentOfferFor(store),
      create(consent, seconds, address) {
        const meta = newSession(consent, true, store.options, seconds, address);
        return createRecording(meta, { ...settingsFor(store, meta), looksBack: true }, () => {});
      },
    }));
  }

  function drainOutbox(): void {
    const { upload } = store.options;
    if (!upload || hasDrainedOutbox || !isStored(OUTBOX_KEY)) return;
    hasDrainedOutbox = true;
    loadOutbox()
      .then((outbox) => outbox.drainOutbox(upload))
      .catch(store.fault);
  }

  return {
    async start(options, via = "host") {
      if (!isIdle()) return;
      // `onClick={start}` passes an event, whose `screen` and the like mean something else.
      const asked: StartOptions =
        options && !("nativeEvent" in options || options instanceof Event) ? options : {};
      const offer = consentOfferFor(store);
      const consent = consentFor(offer, asked, via, store.options.media);
      const seconds = asked.replay === false ? undefined : offer.replaySeconds;
      const meta = newSession(consent, Boolean(store.dev), store.options, seconds);
      const history = consent.look_back ? lookingBack?.current()?.historyFor(consent) : undefined;
      const session = slot.activate({ ...meta, history, devices: { ...asked.devices } });
      // A host that says nothing of Look back has not asked the person about it.
      if (asked.lookBack !== undefined && (consent.look_back || offer.choices.lookBack))
        openLookingBack().then(({ follow }) => follow(consent), store.fault);
      for (const source of SOURCES) {
        if (forCapture(consent)[source] && slot.current() === session)
          await session.recording.media.open(source);
      }
      // So that the first step has its inputs and changes. A failure is met again, and reported, in the capture.
      if (consent.app_data) {
        const { recording } = session;
        await Promise.allSettled([loadInputs().then(({ prepareInputs }) => prepareInputs(recording))]);
        await Promise.allSettled([loadChangeSource(recording.context)]);
      }
      if (slot.current() === session) lookingBack?.take()?.handTo(session.recording);
      await slot.lockAndBegin(session);
      if (seconds && asked.remember && slot.current() === session)
        await replayBuffer.rememberConsent(consent);
      // A host without the widget has no other occasion on which old journals expire.
      void sweepStoredSessions();
    },

    async takeOver() {
      const handover = isIdle() ? takeHandover() : undefined;
      const { early } = store;
      early?.listening?.abort();
      store.early = undefined;
      if (handover) await carryOn(slot, handover, early);
      drainOutbox();
      if (isLookBackAgreed()) await (await openLookingBack()).resume();

      const consent = await replayBuffer.recallConsent();
      if (!consent || !isIdle()) return;
      const { replaySeconds } = consentOfferFor(store);
      const session = slot.activate(newSession(consent, Boolean(store.dev), store.options, replaySeconds));
      if (consent.screen)
        session.recording.context.noteOmission("screen", "each visit needs a click to share it");
      await slot.lockAndBegin(session);
      void sweepStoredSessions();
    },

    async reviewStored(id) {
      const claimed = await (
        await loadReview()
      ).claimForReview(id, async (buffer) => (await loadBuffer()).replaceWithWindow(buffer));
      if (!claimed || !isIdle()) return claimed?.release();
      const session = slot.activate(claimed.journal.meta);
      for (const entry of claimed.journal.unwritten()) session.recording.journal.put(...entry);
      session.release = claimed.release;
      slot.begin(session);
    },

    async reopen(source) {
      const { readSaved } = await loadReopen();
      const { meta, entries } = await readSaved(source);
      if (!isIdle()) return;
      const session = slot.activate(meta);
      for (const entry of entries) session.recording.journal.put(...entry);
      await slot.lockAndBegin(session);
    },
  };
}
