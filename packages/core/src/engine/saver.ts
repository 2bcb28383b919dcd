import type { Journal } from "../journal/journal";
import { loadMapper } from "../inspect/source/mapper";
import type { RecorderOptions } from "../options";
import { loadDesign } from "../remarks/enrich";
import type * as Reopen from "../review/reopen";
import type * as Review from "../review/review";
import { chooseFolder } from "../save/choose-folder";
import { ZIP_TOO_LARGE } from "../save/files";
import type * as Save from "../save/save";
import type { SaveResult } from "../state";
import type { Store } from "../store";
import { attempt } from "../tools/guard";
import { after } from "../tools/native";
import type { Stop } from "../tools/stop";
import { planFor } from "./plan";

export interface Unsaved {
  journal: Journal;
  /** Resolves once nothing more will be added to the journal. */
  complete: Promise<void>;
  release: Stop;
  /** The options that it began with. They stand in for any that went when a mount did. */
  options?: RecorderOptions;
}

/** Takes a finished session to its destination, and holds on to it for as long as that fails. */
export interface Saver {
  /** With no argument, joins the save under way or retries the one that failed. */
  save(session?: Unsaved): Promise<SaveResult | null>;
  discard(): Promise<void>;
  /** Fetches the code that saving needs, so that it works offline and after a deploy. */
  prefetch(): void;
}

const PREFETCH_DELAY_MS = 300;

export function loadSave(): Promise<typeof Save> {
  return import("../save/save");
}

export function loadReview(): Promise<typeof Review> {
  return import("../review/review");
}

/** Never fetched ahead: it brings zod, which sets globals of its own in the page. */
export function loadReopen(): Promise<typeof Reopen> {
  return import("../review/reopen");
}

export function createSaver(store: Store, rest: () => "idle" | "disabled"): Saver {
  let unsaved: Unsaved | undefined;
  let saving: Promise<SaveResult | null> | undefined;

  async function run({ journal, complete, release, options }: Unsaved): Promise<SaveResult | null> {
    const current = (): RecorderOptions => ({ ...options, ...store.options });
    const outgrewZip = store.state.error?.name === ZIP_TOO_LARGE;
    store.set({ status: "stopping", progress: 0, error: null, result: null });
    const { destination } = planFor({ options: current(), dev: store.dev });
    try {
      // First of all, while the click on Stop still allows a picker.
      const folder = destination === "folder" || outgrewZip ? await chooseFolder() : undefined;
      // Whatever went wrong in stopping, the journal is still worth saving.
      await complete.catch(store.fault);
      const { saveSession } = await loadSave();
      const onProgress = (progress: number): void => store.set({ progress });
      const result = await saveSession(journal, {
        folder,
        destination,
        onProgress,
      });
      unsaved = void release();
      store.set({ status: rest(), result, notCaptured: result.session.info.not_captured });
      void result.files["REPORT.md"]!.text().then((text) =>
        attempt(() => current().onReport?.(text, result.session)),
      );
      attempt(() => current().onSessionComplete?.(result));
      return result;
    } catch (cause) {
      const error = cause instanceof Error ? cause : new Error(String(cause));
      store.set({ status: "error", error });
      store.fault(error);
      return null;
    }
  }

  return {
    async save(session) {
      unsaved = session ?? unsaved;
      return unsaved ? (saving ??= run(unsaved).finally(() => (saving = undefined))) : null;
    },
    async discard() {
      if (!unsaved || saving) return;
      const { journal, release } = unsaved;
      unsaved = undefined;
      store.set({ status: rest(), error: null });
      await journal.remove().finally(release);
    },
    prefetch() {
      after(PREFETCH_DELAY_MS, () => {
        // A failure here is met again, and reported, when the code is really needed.
        void Promise.allSettled([
          loadMapper(),
          loadReview(),
          loadDesign(),
          loadSave().then((save) => save.prefetchMediaCode()),
        ]);
      });
    },
  };
}
