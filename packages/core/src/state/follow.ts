import type { Work } from "@showtell/redact";
import type { BaseContext } from "../context/context";
import { vueApps } from "../inspect/frameworks";
import { stopAll, type Stop } from "../platform/stop";
import { copyOf, type Room } from "./copy";
import type { Holder } from "./holder";
import { componentHolders, copyAll, listedHolders, storesFirst, type State } from "./read";
import { compareWith, watchActions, type Comparison } from "./comparison";

/** Reads the app's state again and again, with work in proportion to what has changed. */
export interface StateFollower {
  /** `added` are the elements that have come since the last reading. Without it, all components are searched. */
  read(added?: Element[]): Work<State>;
  compareWith(before: State): Comparison;
  /** The actions that have run, until it is cleared. */
  ran: Map<string, string[]>;
  stop: Stop;
}

const MAX_HOLDERS = 5000;

export function followState(context: BaseContext): StateFollower {
  const found = new Map<string, Holder>();
  /** The copies of the values that a framework is watching for us. */
  const watched = new Map<string, { copy: unknown; values: number; hasChanged?: boolean; stop: Stop }>();
  const copies: Room["copies"] = new WeakMap();
  const [ran, restless] = [new Map<string, string[]>(), new Set<string>()];
  let apps = vueApps();

  function unwatch(id: string): void {
    watched.get(id)?.stop();
    watched.delete(id);
  }

  function* copy({ id, value, isImmutable, watch }: Holder, room: Room): Work<unknown> {
    if (isImmutable) room.copies = copies;
    if (!watch) return yield* copyOf(value, room);
    const known = watched.get(id);
    if (known && !known.hasChanged) {
      room.values -= known.values;
      return known.copy;
    }
    unwatch(id);
    const [stop, values] = [watch(() => (fresh.hasChanged = true)), room.values];
    const fresh = { copy: undefined as unknown, values, hasChanged: false, stop };
    watched.set(id, fresh);
    fresh.copy = yield* copyOf(value, room);
    fresh.values -= room.values;
    return fresh.copy;
  }

  return {
    ran,
    compareWith: (before) => compareWith(before, restless, context),
    *read(added) {
      // An app that is mounted late fills its container.
      if (added?.some(({ parentElement }) => parentElement && "__vue_app__" in parentElement))
        apps = vueApps();
      for (const holder of yield* componentHolders(context, added))
        if (holder.kind !== "query") found.set(holder.id, holder);
      for (const [id, holder] of found) if (holder.isGone?.() || found.size > MAX_HOLDERS) found.delete(id);
      const holders = storesFirst([...listedHolders(context, ran, apps), ...found.values()]);
      const state = yield* copyAll(holders, context, copy);
      for (const id of watched.keys()) if (!state.has(id)) unwatch(id);
      return state;
    },
    stop: stopAll([watchActions(ran), () => [...watched.keys()].forEach(unwatch)]),
  };
}
