import { isOptedIn } from "./gate";
import type { Store } from "./store";

/** Merges the options of all mounts, and opens or closes the gate. */
export function applyMounts(store: Store): void {
  const { mounts, state } = store;
  // With no mount left, a running recording keeps its callbacks.
  if (mounts.size) {
    const merged: Record<string, unknown> = (store.options = {});
    for (const { options } of mounts)
      for (const name in options) merged[name] = options[name as never] ?? merged[name];
  }
  const { forceEnable, sampleRate } = store.options;
  const isOffered = (store.dev || forceEnable) && (sampleRate === undefined || isSampled(store));
  store.enabled = mounts.size > 0 && (isOffered || isOptedIn(store.options));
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

function isSampled(store: Store): boolean | undefined {
  if (!store.isSampled)
    import("./sample").then((lazy) => {
      store.isSampled = lazy.isSampled;
      applyMounts(store);
    }, store.fault);
  return store.isSampled?.(store);
}
