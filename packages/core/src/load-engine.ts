import type { Engine } from "./engine/engine";
import type { Store } from "./store";

/** A chunk of its own, which keeps the list of the engine's chunks out of every production entry. */
export async function loadEngine(store: Store): Promise<Engine> {
  const { createEngine } = await import("./engine/engine");
  return (store.engine ??= createEngine(store));
}
