import type { Work } from "@showtell/redact";
import { currentStore } from "../config/store";
import type { BaseContext } from "../context/context";
import { copyOf, type Room } from "./copy";
import type { Holder } from "./holder";
import { reactHolders } from "./react";
import { hostHolders } from "./stores";
import { svelteHolders } from "./svelte";
import { vueHolders } from "./vue";

/** Holders whose values are copies, by id. */
export type State = Map<string, Holder>;

const MAX_VALUES = 40_000;
const MAX_VALUES_IN_ONE = 8000;

/** All the state that can be found. `ran` has the actions of each store that have just run. */
export function* readState(
  context: BaseContext,
  ran: ReadonlyMap<string, string[]> = new Map(),
): Work<State> {
  const { settings, noteOmission } = context;
  const onCut = (): void => noteOmission("state", "the page has too many components for all to be read");
  const onFailure = (name: string): void => noteOmission("state", `the appState function for ${name} threw`);
  const readers = currentStore()?.options.appState || settings.options.appState || {};
  const holders = hostHolders(readers, onFailure).concat(
    settings.dev
      ? (yield* reactHolders(onCut)).concat(yield* vueHolders(onCut, ran), svelteHolders(onCut))
      : [],
  );
  const isShared = ({ kind }: Holder): number => Number(kind === "store" || kind === "query");
  return yield* copyAll(
    holders.sort((a, b) => isShared(b) - isShared(a)),
    context,
  );
}

export function* copyAll(holders: Holder[], { noteOmission }: BaseContext): Work<State> {
  const state: State = new Map();
  let left = MAX_VALUES;
  for (const holder of holders) {
    if (state.has(holder.id)) continue;
    if (left <= 0) {
      noteOmission("state", `cut, being over the limit of ${MAX_VALUES} values in one reading`);
      break;
    }
    const values = Math.min(left, MAX_VALUES_IN_ONE);
    const room: Room = { values };
    state.set(holder.id, { ...holder, value: yield* copyOf(holder.value, room) });
    left -= values - room.values;
    // The key of a query is the app's data, which has no place among these notes.
    const owner = holder.kind === "query" ? "a query" : holder.owner;
    if (room.wasCut)
      noteOmission(
        "state",
        `${owner} was cut, at 200 entries of a list or object, 10 levels or ${MAX_VALUES_IN_ONE} values`,
      );
    yield;
  }
  return state;
}
