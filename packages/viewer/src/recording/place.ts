// Where the person is in a recording: the tab, the row, the filters and the time.
import { wordsOf } from "@showtell/format";
import { useCallback, useMemo, useState } from "preact/hooks";
import type { Address } from "../parts/address";
import type { Player } from "../player/player";
import { findMatch, isSignal, NO_FILTER, passes, type Filter } from "../rows/filter";
import { LISTS, listWith, type Row, type Rows } from "../rows/rows";

export const TABS = [...LISTS, "report"] as const;
export type Tab = (typeof TABS)[number];
const FIRST_TAB: Tab = "steps";

interface State {
  tab: Tab;
  selected?: Row;
  /** Each tab has its own. */
  filters: Partial<Record<Tab, Filter>>;
  /** The search of all sessions that led here. It lasts until another row is selected. */
  found?: string;
}

export interface Place extends State {
  /** Of the tab that is open. */
  filter: Filter;
  /** The words to mark. */
  sought: string[];
  open(tab: Tab): void;
  setFilter(change: Partial<Filter>): void;
  /** Goes to the row's time and tab. */
  select(row: Row): void;
  deselect(): void;
}

export function usePlace(rows: Rows, player: Player, address: URLSearchParams): Place {
  const [state, setState] = useState(() => {
    const first = readPlace(rows, address);
    player.seek(address.has("t") ? Number(address.get("t")) || 0 : (first.selected?.t ?? 0));
    return first;
  });
  const filter = state.filters[state.tab] ?? NO_FILTER;
  const query = filter.query || state.found || "";
  const select = useCallback((row: Row) => {
    player.seek(row.t);
    setState((before) => withSelected({ ...before, found: undefined }, row, rows));
  }, []);
  return {
    ...state,
    filter,
    sought: useMemo(() => wordsOf(query), [query]),
    select,
    deselect: () => setState((before) => ({ ...before, selected: undefined, found: undefined })),
    open: (tab) => setState((before) => ({ ...before, tab })),
    setFilter: (change) =>
      setState((before) => ({
        ...before,
        filters: { ...before.filters, [before.tab]: { ...filter, ...change } },
      })),
  };
}

/** Opens the row's tab, and lifts a filter there that would hide it. */
function withSelected(state: State, selected: Row, rows: Rows): State {
  const tab = listWith(rows, selected);
  const filter = state.filters[tab] ?? NO_FILTER;
  const isShown = passes(selected, filter, wordsOf(filter.query), rows);
  const filters = isShown
    ? state.filters
    : { ...state.filters, [tab]: { ...NO_FILTER, withNoise: !isSignal(selected) } };
  return { ...state, tab, selected, filters };
}

/** Whatever it does not know is ignored, since people edit addresses. */
export function readPlace(rows: Rows, address: URLSearchParams): State {
  const found = address.get("find") ?? undefined;
  const [listName, number] = address.get("row")?.split("-") ?? [];
  const list = LISTS.find((name) => name === listName);
  const match = found ? findMatch(rows, wordsOf(found), Number(address.get("t"))) : undefined;
  const selected = list ? rows[list][Number(number) - 1] : match;
  const start: State = { tab: FIRST_TAB, filters: {}, found };
  const state = selected ? withSelected(start, selected, rows) : start;
  const tab = TABS.find((name) => name === address.get("tab")) ?? state.tab;
  const filter = {
    query: address.get("filter") ?? "",
    troubleOnly: address.has("trouble"),
    withNoise: address.has("noise") || Boolean(state.filters[tab]?.withNoise),
  };
  return { ...state, tab, filters: { ...state.filters, [tab]: filter } };
}

export function addressOf({ tab, selected, filters, found }: State, rows: Rows, t: number): Address {
  const list = selected && listWith(rows, selected);
  const { query, troubleOnly, withNoise } = filters[tab] ?? NO_FILTER;
  return {
    tab: tab !== (list ?? FIRST_TAB) && tab,
    row: list && `${list}-${rows[list].indexOf(selected) + 1}`,
    // A row brings its own time, to the last digit.
    t: t !== (selected?.t ?? 0) && String(Number(t.toFixed(3))),
    filter: query,
    trouble: troubleOnly,
    noise: withNoise,
    find: found,
  };
}
