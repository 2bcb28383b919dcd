import type { Session } from "@showtell/format";
import type { Replay, ReplayPosition } from "../config/walkthrough";
import type { Player } from "../walkthrough/player";
import { loadWalkthrough } from "./lazy";
import { getStore } from "./store";

/** Shows a session's steps and remarks on the live page, one at a time. The first command fetches the code. */
export function createReplay(session: Session): Replay {
  const store = getStore();
  const listeners = new Set<() => void>();
  let position: ReplayPosition = { index: -1, count: 0, playing: false, current: null };
  let player: Player | undefined;
  let destroyed = false;

  function publish(next: ReplayPosition): void {
    position = next;
    for (const listener of listeners) {
      try {
        listener();
      } catch (error) {
        store.fault(error);
      }
    }
  }

  async function command(use: (player: Player) => void): Promise<void> {
    try {
      if (!Array.isArray(session?.events) || !Array.isArray(session.remarks))
        throw new TypeError("createReplay() needs a session, with its events and remarks");
      const { createPlayer } = await loadWalkthrough();
      if (!destroyed) use((player ??= createPlayer(session, store.options, publish)));
    } catch (error) {
      store.fault(error);
    }
  }

  return {
    play: () => command((loaded) => loaded.play()),
    pause: () => command((loaded) => loaded.pause()),
    next: () => command((loaded) => loaded.next()),
    previous: () => command((loaded) => loaded.previous()),
    goTo: (index) => command((loaded) => loaded.goTo(index)),
    getSnapshot: () => position,
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    destroy() {
      destroyed = true;
      player?.destroy();
      listeners.clear();
    },
  };
}
