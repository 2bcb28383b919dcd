import { isDevBuild, isOptedIn } from "./gate";
import type { RecorderOptions } from "./options";
import type { RecorderApi } from "./state";
import { getStore, type Mount, type Store } from "./store";

export interface RecorderHandle extends RecorderApi {
  /** Replaces this handle's options. Privacy, media and limits apply from the next recording. */
  setOptions(options: RecorderOptions): void;
  /** Withdraws this handle's options. A recording under way goes on. */
  destroy(): void;
}

/** A handle on the page's one recorder, without the widget. On a server it stays disabled. */
export function createRecorder(options: RecorderOptions = {}): RecorderHandle {
  return attach({ options });
}

export function attach(mount: Mount, devIfUnknown?: boolean): RecorderHandle {
  const store = getStore();
  if (typeof document !== "undefined") {
    store.mounts.add(mount);
    store.dev = isDevBuild() ?? (store.dev || devIfUnknown);
    applyMounts(store);
  }
  return {
    ...store.api,
    setOptions(options) {
      mount.options = options;
      if (store.mounts.has(mount)) applyMounts(store);
    },
    destroy() {
      if (store.mounts.delete(mount)) applyMounts(store);
    },
  };
}

function applyMounts(store: Store): void {
  const { mounts, state } = store;
  // With no mount left, a running recording keeps its callbacks.
  if (mounts.size) {
    const merged: Record<string, unknown> = (store.options = {});
    for (const { options } of mounts)
      for (const name in options) merged[name] = options[name as never] ?? merged[name];
  }
  store.enabled = mounts.size > 0 && (store.dev || store.options.forceEnable || isOptedIn(store.options));
  if (state.status === (store.enabled ? "disabled" : "idle"))
    store.set({ status: store.enabled ? "idle" : "disabled" });
  store.onMounts?.();
  // A page that comes back from the back/forward cache may find a recording waiting for it,
  // or be shown a moment before the page that it replaces hands one over.
  if (store.enabled) {
    addEventListener("pageshow", store.wake);
    addEventListener("storage", store.wake);
  }
  store.wake();
}
