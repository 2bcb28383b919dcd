import type { Consent } from "@showtell/format";
import type { SaveResult } from "../config/api";
import { consentOfferFor } from "../config/consent";
import type { Store } from "../config/store";
import type { Stop } from "../platform/stop";
import { isStored, REPLAY_CONSENT_KEY } from "../platform/storage-keys";
import type { Recording } from "../recording/recording";
import type { Keeper } from "../replay-buffer/buffer";
import { loadBuffer } from "./lazy";
import type { Saver } from "./saver";

/** The engine's link to the replay buffer, whose code is loaded only where it is configured. */
export interface ReplayBuffer {
  /** Holds a recording to its last stretch, if it is a replay buffer. */
  watch(recording: Recording): Stop;
  save(): Promise<SaveResult | null>;
  rememberConsent(consent: Consent): Promise<void>;
  withdrawConsent(): Promise<void>;
  /** The consent that an earlier visit left, until this page has recorded anything. */
  recallConsent(): Promise<Consent | undefined>;
}

export function createReplayBuffer(store: Store, saver: Saver, discard: () => Promise<void>): ReplayBuffer {
  let kept:
    { recording: Recording; keeper: Promise<Keeper>; saving?: Promise<SaveResult | null> } | undefined;

  let hasRecorded = false;

  return {
    watch(recording) {
      hasRecorded = true;
      if (!recording.journal.meta.buffer) return () => {};
      const withdraw = (): void => void discard().catch(store.fault);
      const keeper = loadBuffer().then(({ keepBuffer }) => keepBuffer(recording, withdraw));
      // Without its keeper it would hold more than the person agreed to.
      keeper.catch((error: unknown) => {
        store.fault(error);
        withdraw();
      });
      kept = { recording, keeper };
      store.set({ replay: "keeping" });
      return () => {
        kept = undefined;
        keeper.then(
          ({ stop }) => stop(),
          () => {},
        );
        store.set({ replay: null });
      };
    },

    async save() {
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

    rememberConsent: async (consent) => (await loadBuffer()).rememberConsent(consentOfferFor(store), consent),
    withdrawConsent: async () => (await loadBuffer()).withdrawConsent(),

    async recallConsent() {
      if (!store.options.replayBuffer || hasRecorded || !isStored(REPLAY_CONSENT_KEY)) return undefined;
      hasRecorded = true;
      return (await loadBuffer()).recallConsent(consentOfferFor(store));
    },
  };
}
