import { DECLARED_STORES, parseReadableStamp, type Source } from "@showtell/format";
import { findCode } from "../inspect/source/find-code";
import { orUndefined } from "../platform/guard";
import { idFor, liveHolder, type Holder } from "./holder";
import { hasMethod, isObject, own, sourceTextOf } from "./own";

interface Query {
  queryHash: string;
  state: { data: unknown; error: unknown };
}

interface QueryClient {
  getQueryCache(): { getAll(): Query[] };
}

const MAX_CLIENTS = 3;
const MAX_QUERIES = 100;
/** The values that are looked at to find a store's own functions. */
const MAX_MEMBERS = 100;

const queryClients = new Set<QueryClient>();

/** What this is the store of, if it is one that we know by its methods: Redux's, Zustand's or TanStack Query's. */
export function holdersInStore(candidate: unknown): Holder[] {
  if (hasMethod(candidate, "getQueryCache")) {
    queryClients.add(candidate as QueryClient);
    return queriesOf(candidate as QueryClient);
  }
  if (!hasMethod(candidate, "getState") || !hasMethod(candidate, "subscribe")) return [];
  const getState = own(candidate, "getState");
  const read = (): unknown => orUndefined(() => (candidate as { getState(): unknown }).getState());
  const owner = hasMethod(candidate, "dispatch") ? "Redux" : "store";
  const id = idFor(getState ?? candidate);
  const { tag: declaredAs, source } = stampedAt(declaredWith(own(candidate, "subscribe"))?.[1]);
  const locate = source ? (): Source => source : locatorOf(getState, read());
  return [liveHolder({ id, kind: "store", owner, declaredAs, isImmutable: true, locate }, read)];
}

/** The store that has this `subscribe`, and its stamp, if the plugin saw it being made. */
export function declaredWith(subscribe: unknown): [store: object, stamp: string] | undefined {
  return Reflect.get(globalThis, DECLARED_STORES)?.get(subscribe);
}

/** The name and place that the plugin noted. */
export function stampedAt(stamp = ""): { tag?: string; source?: Source } {
  const site = parseReadableStamp(stamp);
  if (!site) return {};
  const { file, line, column, tag } = site;
  return { tag, source: { file, line, column, confidence: "exact" } };
}

/** The queries of each client that has been found. They come and go with no sign on the page. */
export function knownQueries(): Holder[] {
  return [...queryClients].slice(-MAX_CLIENTS).flatMap(queriesOf);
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

function queriesOf(client: QueryClient): Holder[] {
  const queries = orUndefined(() => client.getQueryCache().getAll()) ?? [];
  return queries.slice(-MAX_QUERIES).map((query) => ({
    id: idFor(query),
    kind: "query",
    owner: query.queryHash,
    isImmutable: true,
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
