// What only a page that may record needs. As a chunk of its own, it also keeps the list of the engine's chunks out of
// every production entry, so it must import nothing that the entry lacks.
import { hasHandover } from "../../platform/early-errors";
import type { Engine } from "../../engine/engine";
import { applyMounts } from "../mounts";
import { getStore, type Store } from "../store";

export async function loadEngine(store: Store): Promise<Engine> {
  const { createEngine } = await import("../../engine/engine");
  return (store.engine ??= createEngine(store));
}

export async function followMounts(store: Store): Promise<void> {
  if (store.options.sampleRate !== undefined) {
    const { isSampled } = await import("./sample");
    if (store.isSampled !== (store.isSampled = isSampled(store))) return applyMounts(store);
  }
  // A page that comes back from the back/forward cache may find a recording waiting for it,
  // or be shown a moment before the page that it replaces hands one over.
  addEventListener("pageshow", wake);
  addEventListener("storage", wake);
  wake();
}

/** Carries on with whatever an earlier page left: a recording, an upload or a remembered consent. */
export function wake(): void {
  const store = getStore();
  if (store.enabled) carryOn(store).catch(store.fault);
}

async function carryOn(store: Store): Promise<void> {
  const { options } = store;
  const mayBePending = options.upload ?? options.replayBuffer;
  if (hasHandover() || (mayBePending && (await import("./pending")).hasPending(options)))
    await (await loadEngine(store)).takeOver();
}
