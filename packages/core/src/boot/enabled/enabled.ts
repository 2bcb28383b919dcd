// What only a page that may record needs. As a chunk of its own, it also keeps the list of the engine's chunks out of
// every production entry, so it must import nothing that the entry lacks.
import type { Engine } from "../../engine/engine";
import { hasHandover } from "../../platform/early-errors";
import { applyMounts } from "../mounts";
import { getStore, type PageStore } from "../store";
import { loadAdvice, loadEngineCode, loadPending, loadSample } from "./lazy";

export async function loadEngine(store: PageStore): Promise<Engine> {
  const { createEngine } = await loadEngineCode();
  return (store.engine ??= createEngine(store));
}

export async function followMounts(store: PageStore): Promise<void> {
  if (store.dev) loadAdvice().then(({ adviseOnOptions }) => adviseOnOptions(store), store.fault);
  if (store.options.sampleRate !== undefined) {
    const { isSampled } = await loadSample();
    const wasSampled = store.isSampled;
    store.isSampled = isSampled(store);
    if (store.isSampled !== wasSampled) return applyMounts(store);
  }
  // A page that comes back from the back/forward cache may find a recording waiting for it,
  // or be shown a moment before the page that it replaces hands one over.
  addEventListener("pageshow", wake);
  addEventListener("storage", wake);
  wake();
  if (store.enabled && sharesOnlyInGesture(store)) await (await loadEngine(store)).prepareMedia();
}

/**
 * Safari shares the screen only within the click itself, which is over by the time that any code has been fetched.
 * https://bugs.webkit.org/show_bug.cgi?id=198040
 */
function sharesOnlyInGesture({ options: { media } }: PageStore): boolean {
  const isWanted = media?.screen !== false || Boolean(media.timelapse);
  return (
    isWanted && navigator.vendor?.startsWith("Apple") && Boolean(navigator.mediaDevices?.getDisplayMedia)
  );
}

/** Carries on with whatever an earlier page left: a recording, an upload or a remembered consent. */
export function wake(): void {
  const store = getStore();
  if (store.enabled) carryOn(store).catch(store.fault);
}

async function carryOn(store: PageStore): Promise<void> {
  const { options, dev } = store;
  const mayBePending = dev || options.upload || options.replayBuffer;
  if (hasHandover() || (mayBePending && (await loadPending()).hasPending(store)))
    await (await loadEngine(store)).takeOver();
}
