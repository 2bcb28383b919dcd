import { mountRecorder, type RecorderHandle, type RecorderOptions } from "@showtell/vanilla";

/** Of the store that all copies of showtell on a page share, the part that tells of the app's own. */
interface SharedStore {
  mounts: Set<unknown>;
  options: RecorderOptions;
  dev?: boolean;
}

/** Never creates it: the copy that does supplies the engine, and that should be the app's. */
function findStore(): SharedStore | undefined {
  return (globalThis as Record<symbol, SharedStore>)[Symbol.for("showtell.store")];
}

export function countMounts(): number {
  return findStore()?.mounts.size ?? 0;
}

export function hasPrivacyOptions(): boolean {
  const { privacy, ignoreSelectors, sanitizeError } = findStore()?.options ?? {};
  return Boolean(privacy ?? ignoreSelectors ?? sanitizeError);
}

/** Enables the recorder and changes nothing else. `onMounts` hears when the app mounts or changes its own. */
export function mountBeside(onMounts: () => void): RecorderHandle {
  const store = findStore();
  const dev = store?.dev;
  const handle = mountRecorder({
    // The store reads every mount's options whenever one of them changes.
    get forceEnable() {
      queueMicrotask(onMounts);
      return true;
    },
  });
  // An app that knows it is a production build stays one, also on a loopback host.
  if (store && dev !== undefined) store.dev = dev;
  return handle;
}
