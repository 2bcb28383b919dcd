import { isOptedIn } from "./gate";
import type { PageStore } from "./store";

/** Merges the options of all mounts, and opens or closes the gate. */
export function applyMounts(store: PageStore): void {
  const { mounts, state } = store;
  // With no mount left, a running recording keeps its callbacks.
  if (mounts.size) {
    const merged: Record<string, unknown> = (store.options = {});
    for (const { options } of mounts)
      for (const name in options) merged[name] = options[name as never] ?? merged[name];
  }
  const { options } = store;
  const isOffered = store.dev || options.forceEnable;
  store.enabled =
    mounts.size > 0 &&
    ((isOffered && (options.sampleRate === undefined || store.isSampled)) || isOptedIn(options));
  if (state.status === (store.enabled ? "disabled" : "idle"))
    store.set({ status: store.enabled ? "idle" : "disabled" });
  store.onMounts?.();
  if (store.enabled || isOffered)
    store
      .load()
      .then((lazy) => lazy.followMounts(store))
      .catch(store.fault);
}
