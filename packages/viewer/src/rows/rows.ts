import {
  address,
  code,
  describeAction,
  describeEffect,
  describeEvidence,
  duration,
  findProblems,
  isNoise,
  isStartingState,
  label,
  toEpisodes,
  wordingOf,
  type Episode,
  type Problem,
  type Wording,
} from "@showtell/analysis";
import {
  fieldsOf,
  isAction,
  isFailedRequest,
  truncate,
  type EventOf,
  type Remark,
  type Session,
  type SessionEvent,
  hasTrait,
} from "@showtell/format";

const MAX_LINE = 300;

/** A line of a list. It is worded only when shown or searched, since a session may have very many. */
export type Row = { t: number; tone?: "alarm" | "caution" | "remark"; isBeforeRecord?: boolean } & (
  | { event: SessionEvent; episode?: Episode }
  | { problem: Problem }
  | { remark: Remark; values: EventOf<"element_values">[] }
);

interface Cells {
  tag: string;
  /** In the report's wording, with code spans, unless `verbatim`. */
  text: string;
  verbatim?: boolean;
  aside?: string;
}

export const LISTS = ["problems", "steps", "remarks", "network", "console"] as const;
export type ListName = (typeof LISTS)[number];

export interface Rows {
  wording: Wording;
  /** Worst first. The others are in order of `t`. */
  problems: Row[];
  steps: Row[];
  remarks: Row[];
  network: Row[];
  console: Row[];
}

export function toRows({ info, events, remarks }: Session): Rows {
  const episodes = toEpisodes(events);
  const problems = findProblems(episodes, info);
  const troubled = new Set(problems.flatMap(({ episode, repeats }) => [episode, ...repeats]));
  const episodeOf = new Map<SessionEvent | undefined, Episode>(
    episodes.map((one) => [one.step?.action, one]),
  );
  const values = events.filter((event) => event.type === "element_values");
  const rows: Rows = {
    wording: wordingOf(info),
    problems: problems.map((problem) => ({ t: problem.episode.t, tone: "alarm", problem })),
    remarks: remarks
      .map((remark): Row => ({
        t: remark.t,
        tone: "remark",
        remark,
        values: values.filter(({ remark_id }) => remark_id === remark.id),
      }))
      .sort((a, b) => a.t - b.t),
    steps: [],
    network: [],
    console: [],
  };
  for (const event of events) {
    if (isStartingState(event) || hasTrait(event, "about_remark") || hasTrait(event, "for_replay")) continue;
    const episode = episodeOf.get(event);
    const tone = episode && troubled.has(episode) ? "alarm" : toneOf(event);
    rows[listOf(event)].push({ t: event.t, tone, event, episode });
  }
  const { until = 0 } = info.looked_back ?? {};
  for (const row of until ? LISTS.flatMap((list) => rows[list]) : []) row.isBeforeRecord = row.t < until;
  return rows;
}

export function listWith(rows: Rows, row: Row): ListName {
  return LISTS.find((list) => rows[list].includes(row))!;
}

export function rowOfEvent(rows: Rows, event: SessionEvent): Row | undefined {
  return rows[listOf(event)].find((row) => "event" in row && row.event === event);
}

function listOf({ type }: SessionEvent): "network" | "console" | "steps" {
  if (type === "network_request") return "network";
  return type === "console" || type === "console_error" || type === "csp_violation" ? "console" : "steps";
}

function toneOf(event: SessionEvent): Row["tone"] {
  if (isNoise(event)) return undefined;
  if (event.type === "network_request") return isFailedRequest(event) ? "alarm" : undefined;
  if (event.type === "console") return event.level === "warn" ? "caution" : undefined;
  return event.type === "console_error" || event.type === "csp_violation" ? "alarm" : undefined;
}

export function cellsOf(row: Row, wording: Wording): Cells {
  if ("problem" in row) return problemCells(row.problem, wording);
  if ("remark" in row) {
    const { via, text, elements } = row.remark;
    return {
      tag: via,
      text: truncate(text, MAX_LINE),
      verbatim: true,
      aside: elements[0]?.components?.at(-1),
    };
  }
  const { event, episode } = row;
  if (isAction(event)) return { tag: `step ${episode?.step?.number}`, text: describeAction(event) };
  switch (event.type) {
    case "network_request": {
      const method = event.method === "UNKNOWN" ? "" : event.method;
      const parts = [method, address(event.url, wording), event.graphql?.operations.join(", ")];
      const text = truncate(parts.filter(Boolean).join(" "), MAX_LINE);
      return { tag: statusOf(event), text, verbatim: true, aside: duration(event.duration_ms) };
    }
    case "console":
    case "console_error":
      return {
        tag: event.type === "console" ? event.level : "error",
        text: truncate(event.message, MAX_LINE),
        verbatim: true,
        aside: event.source?.file.split("/").at(-1),
      };
    case "server_log":
      return { tag: "server", text: truncate(event.message, MAX_LINE), verbatim: true, aside: event.level };
    case "csp_violation":
    case "long_task":
      return { tag: event.type === "long_task" ? "page" : "CSP", text: describeEvidence(event, wording) };
    default: {
      const text = describeEffect(event, wording);
      return text ? { tag: "page", text } : unknownCells(event);
    }
  }
}

function statusOf({ pending, failure, status }: EventOf<"network_request">): string {
  if (pending) return "pending";
  return status > 0 ? String(status) : failure === "network" ? "failed" : (failure ?? "unseen");
}

/** An event of a type that a later version added. */
function unknownCells(event: SessionEvent): Cells {
  return { tag: "event", text: `${code(event.type)} ${code(fieldsOf(event), MAX_LINE)}` };
}

function problemCells({ kind, episode, evidence, repeats }: Problem, wording: Wording): Cells {
  const aside = repeats.length ? `×${repeats.length + 1}` : undefined;
  const action = episode.step?.action;
  if (kind !== "failure" && action?.type === "click") {
    const what = kind === "dead_click" ? "Dead click" : "Repeated click";
    return { tag: "click", text: `${what} on ${label(action.element)}`, aside };
  }
  const telling = evidence.find(({ type }) => type === "console_error") ?? evidence[0]!;
  return { ...cellsOf({ t: telling.t, event: telling }, wording), aside };
}

/** The index of the last item at or before `t`, or -1. */
export function indexAt(items: { t: number }[], t: number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (items[middle]!.t <= t) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
