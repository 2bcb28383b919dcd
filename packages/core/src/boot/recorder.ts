import type { RecorderApi } from "../config/api";
import type { RecorderOptions } from "../config/options";
import type { Mount } from "../config/store";
import { isDevBuild } from "./gate";
import { applyMounts } from "./mounts";
import { getStore } from "./store";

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
      applyMounts(store);
    },
    destroy() {
      store.mounts.delete(mount);
      applyMounts(store);
    },
  };
}
