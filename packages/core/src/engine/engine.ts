import type { RecorderControls, SaveResult } from "../config/api";
import { consentOfferFor, type ConsentOffer } from "../config/consent";
import type { Store } from "../config/store";
import { loadOutbox, loadSave } from "../delivery/lazy";
import type { Live } from "../live/live";
import { loadExtras } from "../media/lazy";
import { hasExtras } from "../media/streams";
import { attempt } from "../platform/guard";
import { stopAll } from "../platform/stop";
import type { Recording } from "../recording/recording";
import { createSessionSlot } from "./active-session";
import { loadLive } from "./lazy";
import { createReplayBuffer } from "./replay-buffer";
import { createSaver } from "./saver";
import { createStarting, type Starting } from "./starting";
import { createStopping, type Stopping } from "./stopping";
import { createVerifier } from "./verifier";

/** The commands behind the public controls, and the few more that the widget needs. */
export interface Engine
  extends
    Omit<RecorderControls, "identify" | "start">,
    Starting,
    Pick<Stopping, "recover" | "discardStored"> {
  consentOffer(): ConsentOffer;
  /** This page's share of the session under way. */
  recording(): Recording | undefined;
  /** Its exchange with an agent, if it has one. */
  live(): Promise<Live | undefined>;
  /** Fetches all the code that comes before the request for the screen. */
  prepareMedia(): Promise<void>;
  /** Gives up an upload, and downloads its zip. */
  cancelUpload(id: string): Promise<void>;
  downloadZip(result: SaveResult): Promise<void>;
}

export function createEngine(store: Store): Engine {
  let live: Promise<Live | undefined> | undefined;
  const saver = createSaver(store);
  const replayBuffer = createReplayBuffer(store, saver, () => stopping.discard());
  const slot = createSessionSlot(store, {
    onBegin(recording) {
      const { nextId, info, copyOf } = recording.journal.meta;
      saver.prefetch(info.consent);
      const mine =
        info.consent.live && !copyOf
          ? loadLive().then(({ startLive }) => startLive(recording, nextId))
          : undefined;
      live = mine?.catch((error: unknown) => void store.fault(error));
      const stopLive = (): void =>
        void mine?.then(
          ({ stop }) => stop(),
          () => {},
        );
      return stopAll([replayBuffer.watch(recording), stopLive]);
    },
    onTimeLimit: () => void stopping.save().catch(store.fault),
  });
  const stopping: Stopping = createStopping(store, slot, saver, replayBuffer);
  /** Also one that has yet to begin. */
  const anyRecording = (): Recording | undefined => slot.current()?.recording;
  const recording = (): Recording | undefined => (slot.current()?.hasBegun ? anyRecording() : undefined);
  announceStatus(store);

  return {
    ...createStarting(store, slot, replayBuffer),
    stop: stopping.stop,
    discard: stopping.discard,
    recover: stopping.recover,
    discardStored: stopping.discardStored,
    recording,
    live: async () => live,
    saveReplay: replayBuffer.save,
    verify: createVerifier(store, anyRecording),
    consentOffer: () => consentOfferFor(store),
    track: (name, data) => attempt(() => (store.lookBack ?? anyRecording())?.track(name, data)),
    note: async (text) => void recording()?.remarks.add(String(text)),
    pause: async () => recording()?.pause("pause"),
    async resume() {
      anyRecording()?.resume("pause");
      anyRecording()?.resume("review");
    },
    async prepareMedia() {
      if (hasExtras(store.options)) await (await loadExtras()).prepareParts(store.options.media!);
    },
    cancelUpload: async (id) => (await loadOutbox()).cancelUpload(id),
    downloadZip: async (result) => void (await (await loadSave()).downloadZip(result)),
  };
}

function announceStatus(store: Store): void {
  let { status } = store.state;
  store.api.subscribe(() => {
    if (store.state.status === status) return;
    status = store.state.status;
    store.options.onStatusChange?.(status);
  });
}
