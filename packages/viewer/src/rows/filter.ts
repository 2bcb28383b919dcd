import { FREEZE_MS, isNoise } from "@showtell/analysis";
import { dataIn, foldText, type ElementInfo, type SessionEvent } from "@showtell/format";
import { plain } from "../parts/code-spans";
import { cellsOf, LISTS, type Row, type Rows } from "./rows";

export interface Filter {
  query: string;
  troubleOnly: boolean;
  withNoise: boolean;
}

export const NO_FILTER: Filter = { query: "", troubleOnly: false, withNoise: false };

const searchable = new WeakMap<Row, string>();

export function isSignal(row: Row): boolean {
  if (!("event" in row)) return true;
  return row.event.type === "long_task" ? row.event.duration_ms >= FREEZE_MS : !isNoise(row.event);
}

/** `words` are those of the filter's query, folded. */
export function passes(row: Row, filter: Filter, words: string[], rows: Rows): boolean {
  if ((filter.troubleOnly && !row.tone) || (!filter.withNoise && !isSignal(row))) return false;
  return words.every((word) => textOf(row, rows).includes(word));
}

/** The row that a search of all sessions found at `t`. A step or a request comes before the problem that it is part of. */
export function findMatch(rows: Rows, words: string[], t: number): Row | undefined {
  const lists = [...LISTS.filter((list) => list !== "problems"), "problems" as const];
  const atMoment = lists.flatMap((list) => rows[list].filter((row) => row.t === t));
  const isMatch = (row: Row): boolean => words.every((word) => textOf(row, rows).includes(word));
  return atMoment.find(isMatch) ?? (t ? atMoment[0] : undefined);
}

/** What the row and its details show. */
function textOf(row: Row, { wording }: Rows): string {
  if (!searchable.has(row)) {
    const { tag, text, verbatim, aside } = cellsOf(row, wording);
    searchable.set(row, foldText([tag, verbatim ? text : plain(text), aside, ...detailsIn(row)].join("\n")));
  }
  return searchable.get(row)!;
}

type Text = string | null | undefined;

function detailsIn(row: Row): Text[] {
  if ("event" in row) return textsOfEvent(row.event);
  if ("remark" in row)
    return [row.remark.text, ...row.remark.elements.flatMap(textsOfElement), ...row.values.flatMap(dataIn)];
  const { episode, evidence } = row.problem;
  return [...(episode.step ? [episode.step.action] : []), ...evidence].flatMap(textsOfEvent);
}

function textsOfEvent(event: SessionEvent): Text[] {
  return [
    ...dataIn(event),
    ...("element" in event && event.element ? textsOfElement(event.element) : []),
    event.type === "network_request" ? `${event.method} ${event.url} ${event.status}` : undefined,
    "source" in event ? event.source?.file : undefined,
  ];
}

function textsOfElement({ name, text, selector, components = [], source }: ElementInfo): Text[] {
  return [name, text, selector, source?.file, ...components];
}
