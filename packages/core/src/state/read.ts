import type { Work } from "@showtell/redact";
import { currentStore } from "../config/store";
import type { BaseContext } from "../context/context";
import { copyOf, type Room } from "./copy";
import type { Holder } from "./holder";
import { reactHolders } from "./react";
import { hostHolders, knownQueries } from "./stores";
import { svelteHolders } from "./svelte";
import { vueHolders, vueStores } from "./vue";
import type { VueApp } from "../inspect/frameworks";

/** Holders whose values are copies, by id. */
export type State = Map<string, Holder>;

/** The names of the actions that ran, by their store's id. */
export type Ran = ReadonlyMap<string, string[]>;

const MAX_VALUES = 40_000;
const MAX_VALUES_IN_ONE = 8000;

/** All the state that can be found. `ran` has the actions of each store that have just run. */
export function* readState(context: BaseContext, ran: Ran = new Map()): Work<State> {
  const inComponents = yield* componentHolders(context);
  return yield* copyAll(storesFirst([...listedHolders(context, ran), ...inComponents]), context);
}

/** What takes a search of the components to find. With `added`, only within and around those elements. */
export function* componentHolders(context: BaseContext, added?: Element[]): Work<Holder[]> {
  if (!context.settings.dev) return [];
  const onCut = (): void => noteTooMany(context);
  return (yield* reactHolders(onCut, added)).concat(yield* vueHolders(onCut, added));
}

/** What the app, its frameworks and our plugin keep a list of. */
export function listedHolders(context: BaseContext, ran: Ran, apps?: VueApp[]): Holder[] {
  const { settings, noteOmission } = context;
  const onFailure = (name: string): void => noteOmission("state", `the appState function for ${name} threw`);
  const named = hostHolders(currentStore()?.options.appState || settings.options.appState || {}, onFailure);
  if (!settings.dev) return named;
  return [...named, ...vueStores(ran, apps), ...svelteHolders(() => noteTooMany(context)), ...knownQueries()];
}

function noteTooMany({ noteOmission }: BaseContext): void {
  noteOmission("state", "the page has too many components for all to be read");
}

export function storesFirst(holders: Holder[]): Holder[] {
  const isShared = ({ kind }: Holder): number => Number(kind === "store" || kind === "query");
  return holders.sort((a, b) => isShared(b) - isShared(a));
}

/** `copy` takes from its room as many values as the holder has. */
export function* copyAll(
  holders: Holder[],
  { noteOmission }: BaseContext,
  copy = (holder: Holder, room: Room): Work<unknown> => copyOf(holder.value, room),
): Work<State> {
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
    state.set(holder.id, { ...holder, value: yield* copy(holder, room) });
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
