import type { Consent } from "@showtell/format";
import type { Keeper } from "../replay-buffer/buffer";
import type { SaveResult } from "../config/api";
import { isStored, OUTBOX_KEY, REPLAY_CONSENT_KEY } from "../platform/storage-keys";
import type { Store } from "../boot/store";
import type { Stop } from "../platform/stop";
import { planFor } from "../config/consent";
import type { Recording } from "../recording/recording";
import { loadBuffer, loadOutbox, type Saver } from "./saver";

/** The engine's link to the replay buffer and the outbox, whose code is loaded only where they are configured. */
interface Field {
  /** Holds a recording to its last stretch, if it is a replay buffer. */
  watch(recording: Recording): Stop;
  saveReplay(): Promise<SaveResult | null>;
  remember(consent: Consent): Promise<void>;
  withdraw(): Promise<void>;
  /** Sends what earlier visits left in the outbox. Resolves to a consent that one left, the first time only. */
  wake(): Promise<Consent | undefined>;
}

export function createField(store: Store, saver: Saver, discard: () => Promise<void>): Field {
  let kept:
    { recording: Recording; keeper: Promise<Keeper>; saving?: Promise<SaveResult | null> } | undefined;
  let hasDrained = false;
  let hasRecorded = false;

  return {
    watch(recording) {
      hasRecorded = true;
      if (!recording.journal.header.buffer) return () => {};
      const withdraw = (): void => void discard().catch(store.fault);
      const keeper = loadBuffer().then(({ keepBuffer }) => keepBuffer(recording, withdraw));
      // Without its keeper it would hold more than the person agreed to.
      keeper.catch((error: unknown) => (store.fault(error), withdraw()));
      kept = { recording, keeper };
      store.set({ replay: "keeping" });
      return () => {
        kept = void keeper.then(
          ({ stop }) => stop(),
          () => {},
        );
        store.set({ replay: null });
      };
    },

    async saveReplay() {
      const mine = kept;
      if (!mine || mine.saving) return mine?.saving ?? null;
      const { journal, context } = mine.recording;
      const done = (): void => {
        if (mine.saving !== saving) return;
        mine.saving = undefined;
        if (kept === mine) store.set({ replay: "keeping" });
      };
      store.set({ replay: "saving", progress: 0, error: null });
      const excerpt = mine.keeper.then((keeper) => keeper.copy());
      const session = { journal, excerpt, options: context.settings.options, release: () => {} };
      const saving: Promise<SaveResult | null> = (mine.saving = saver.saveAside(session, done).finally(done));
      return saving;
    },

    remember: async (consent) => (await loadBuffer()).rememberConsent(planFor(store), consent),
    withdraw: async () => (await loadBuffer()).withdrawConsent(),

    async wake() {
      const { upload, replayBuffer } = store.options;
      if (upload && !hasDrained && isStored(OUTBOX_KEY)) {
        hasDrained = true;
        loadOutbox()
          .then(({ drainOutbox }) => drainOutbox(upload))
          .catch(store.fault);
      }
      if (!replayBuffer || hasRecorded || !isStored(REPLAY_CONSENT_KEY)) return undefined;
      hasRecorded = true;
      return (await loadBuffer()).recallConsent(planFor(store));
    },
  };
}
