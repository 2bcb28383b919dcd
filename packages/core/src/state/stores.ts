import { findCode } from "../inspect/source/find-code";
import { orUndefined } from "../platform/guard";
import { idFor, type Holder } from "./holder";
import { hasMethod, isObject, own, sourceTextOf } from "./own";

interface Query {
  queryHash: string;
  state: { data: unknown; error: unknown };
}

const MAX_QUERIES = 100;
/** The values that are looked at to find a store's own functions. */
const MAX_MEMBERS = 100;

/** What this is the store of, if it is one that we know by its methods: Redux's, Zustand's or TanStack Query's. */
export function holdersInStore(candidate: unknown): Holder[] {
  if (hasMethod(candidate, "getQueryCache")) return orUndefined(() => queriesOf(candidate)) ?? [];
  if (!hasMethod(candidate, "getState") || !hasMethod(candidate, "subscribe")) return [];
  const getState = own(candidate, "getState");
  const value = orUndefined(() => (candidate as { getState(): unknown }).getState());
  const owner = hasMethod(candidate, "dispatch") ? "Redux" : "store";
  return [
    { id: idFor(getState ?? candidate), kind: "store", owner, value, locate: locatorOf(getState, value) },
  ];
}

const locators = new WeakMap<object, Holder["locate"]>();

/** A store such as Zustand's holds its actions, and is declared where they are. */
function locatorOf(store: unknown, state: unknown): Holder["locate"] {
  if (!isObject(store) || !isObject(state)) return undefined;
  if (!locators.has(store)) {
    const codes = Object.keys(state)
      .slice(0, MAX_MEMBERS)
      .map((key) => sourceTextOf(own(state, key)));
    locators.set(
      store,
      fileWith(codes.reduce((longest, code) => (code.length > longest.length ? code : longest), "")),
    );
  }
  return locators.get(store);
}

function fileWith(code: string): Holder["locate"] {
  return async () => {
    const source = await findCode(code, "store");
    return source && { ...source, line: null, column: null };
  };
}

function queriesOf(client: unknown): Holder[] {
  const queries = (client as { getQueryCache(): { getAll(): Query[] } }).getQueryCache().getAll();
  return queries.slice(-MAX_QUERIES).map((query) => ({
    id: idFor(query),
    kind: "query",
    owner: query.queryHash,
    value: { data: query.state.data, error: query.state.error ?? undefined },
  }));
}

/** The stores that the app has named in the `appState` option. */
export function hostHolders(
  readers: Record<string, () => unknown>,
  onFailure: (name: string) => void,
): Holder[] {
  return Object.entries(readers).flatMap(([owner, read]): Holder[] => {
    try {
      return [{ id: `host ${owner}`, kind: "store", owner, value: read() }];
    } catch {
      onFailure(owner);
      return [];
    }
  });
}
