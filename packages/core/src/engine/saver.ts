import type { Consent } from "@showtell/format";
import type { RecorderSnapshot, SaveResult } from "../config/api";
import { consentOfferFor } from "../config/consent";
import type { RecorderOptions } from "../config/options";
import { restingStatus, type Store } from "../config/store";
import { chooseFolder } from "../delivery/choose-folder";
import { ZIP_TOO_LARGE } from "../delivery/files";
import {
  loadDevServerDelivery,
  loadEngineText,
  loadOutbox,
  loadRemux,
  loadSave,
  loadTimelapseJoiner,
  loadWriteUp,
} from "../delivery/lazy";
import { loadDesign, loadMapper, loadSnapshot } from "../inspect/lazy";
import type { Journal } from "../journal/journal";
import { attempt } from "../platform/guard";
import { after } from "../platform/native";
import type { Stop } from "../platform/stop";
import type { Excerpt } from "../replay-buffer/window";
import { loadBuffer, loadReview } from "./lazy";
import { loadDetails } from "../remarks/lazy";
import { handOffUrl } from "../config/hand-off";

export interface Unsaved {
  journal: Journal;
  /** Resolves once nothing more will be added to the journal. */
  complete?: Promise<void>;
  /** What to save of a replay buffer that goes on. */
  excerpt?: Promise<Excerpt>;
  /** In place of the configured one. */
  destination?: "zip";
  release: Stop;
  /** The options that it began with. They stand in for any that went when a mount did. */
  options?: RecorderOptions;
}

/** Takes a finished session to its destination, and holds on to it for as long as that fails. */
export interface Saver {
  /** With no argument, joins the save under way or retries the one that failed. */
  save(session?: Unsaved): Promise<SaveResult | null>;
  /** Saves beside a recording that goes on. If that fails, the journal is left to be recovered. */
  saveAside(session: Unsaved, onDelay: () => void): Promise<SaveResult | null>;
  discard(): Promise<void>;
  /** Fetches the code that saving needs, so that it works offline and after a deploy. */
  prefetch(consent: Consent): void;
}

const PREFETCH_DELAY_MS = 300;

export function createSaver(store: Store): Saver {
  let unsaved: Unsaved | undefined;
  let saving: Promise<SaveResult | null> | undefined;

  const optionsOf = ({ options }: Unsaved): RecorderOptions => ({ ...options, ...store.options });

  async function deliver(session: Unsaved, onDelay: () => void, needsFolder = false): Promise<SaveResult> {
    const options = optionsOf(session);
    const { destination = consentOfferFor({ options, dev: store.dev }).destination } = session;
    // First of all, while the click on Stop still allows a picker.
    const folder = destination === "folder" || needsFolder ? await chooseFolder() : undefined;
    // Whatever went wrong in stopping, the journal is still worth saving.
    await session.complete?.catch(store.fault);
    if (session.journal.meta.buffer)
      Object.assign(
        session,
        await (session.excerpt ?? (await loadBuffer()).replaceWithWindow({ ...session })),
      );
    const { saveSession } = await loadSave();
    const onProgress = (progress: number): void => store.set({ progress });
    const { upload, privacy } = options;
    return saveSession(session.journal, { folder, destination, upload, privacy, onProgress, onDelay });
  }

  function announce(session: Unsaved, result: SaveResult, state?: Partial<RecorderSnapshot>): SaveResult {
    session.release();
    store.set({ ...state, result });
    void result.files["REPORT.md"]!.text().then((text) =>
      attempt(() => optionsOf(session).onReport?.(text, result.session)),
    );
    attempt(() => optionsOf(session).onSessionComplete?.(result));
    return result;
  }

  function fail(cause: unknown, state?: Partial<RecorderSnapshot>): null {
    const error = cause instanceof Error ? cause : new Error(String(cause));
    store.set({ ...state, error });
    store.fault(error);
    return null;
  }

  function giveUp(session: Unsaved, cause: unknown): null {
    session.release();
    return fail(cause);
  }

  async function run(session: Unsaved): Promise<SaveResult | null> {
    const outgrewZip = store.state.error?.name === ZIP_TOO_LARGE;
    store.set({ status: "stopping", progress: 0, error: null, result: null });
    // An upload that has to wait is safe in the outbox, and need not stand in the way of the next recording.
    const stepAside = (): void => {
      if (unsaved !== session) return;
      unsaved = saving = undefined;
      store.set({ status: restingStatus(store) });
    };
    try {
      const result = await deliver(session, stepAside, outgrewZip);
      if (unsaved !== session) return announce(session, result);
      unsaved = saving = undefined;
      return announce(session, result, {
        status: restingStatus(store),
        notCaptured: result.session.info.not_captured,
      });
    } catch (cause) {
      if (unsaved !== session) return giveUp(session, cause);
      saving = undefined;
      return fail(cause, { status: "error" });
    }
  }

  return {
    async save(session) {
      unsaved = session ?? unsaved;
      return unsaved ? (saving ??= run(unsaved)) : null;
    },
    saveAside: (session, onDelay) =>
      deliver(session, onDelay).then(
        (result) => announce(session, result),
        (cause: unknown) => giveUp(session, cause),
      ),
    async discard() {
      if (!unsaved || saving) return;
      const { journal, release } = unsaved;
      unsaved = undefined;
      store.set({ status: restingStatus(store), error: null });
      await journal.remove().finally(release);
    },
    prefetch({ screen, microphone, camera, app_data }) {
      after(PREFETCH_DELAY_MS, () => {
        // A failure here is met again, and reported, when the code is really needed.
        const isOnItsOwn = consentOfferFor(store).destination !== "dev-server";
        void Promise.allSettled([
          loadMapper(),
          loadDetails(),
          loadSave(),
          handOffUrl() && loadDevServerDelivery(),
          store.options.upload && loadOutbox(),
          store.options.media?.timelapse && loadTimelapseJoiner(),
          // A dev server that takes the session does most of this work, and is there to give the rest when it is used.
          ...(isOnItsOwn
            ? [
                loadReview(),
                store.options.tokens !== false && loadDesign(),
                app_data && loadSnapshot(),
                loadWriteUp(),
                loadEngineText(),
                (screen || microphone || camera) && loadRemux(),
              ]
            : []),
        ]);
      });
    },
  };
}
