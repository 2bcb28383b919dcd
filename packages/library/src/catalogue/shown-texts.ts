// What a person reads in the viewer, beyond the remarks, errors and names that a digest has.
import { describeAction, findProblems, isNoise, label, toEpisodes } from "@showtell/analysis";
import { dataIn, isAction, truncate, type Session, type SessionEvent } from "@showtell/format";
import type { Text } from "./text-index";

/** The most characters of one session's data. All sessions' texts are in one cache, which each command loads whole. */
const DATA_BUDGET = 50_000;
/** With less than this of each, data that does not fit is left out, and not cut shorter still. */
const LEAST_SHARE = 100;
const MAX_LINE = 300;

/** Each text once, at the first time that it appears. */
export function shownTexts(session: Session): Text[] {
  const events = session.events.filter((event) => !isNoise(event));
  const lines = distinct([...futileClicks(session), ...events.flatMap(linesOf)]);
  const data = distinct(
    events.flatMap((event) => {
      const t = momentOf(event, session);
      return dataIn(event).map((text): Text => ({ kind: "data", t, text }));
    }),
  );
  return [...lines.map((line) => cut(line, MAX_LINE)), ...withinBudget(data)];
}

/** Any other problem reads as its error or its request does. */
function futileClicks({ events, info }: Session): Text[] {
  return findProblems(toEpisodes(events), info).flatMap(({ kind, episode }) => {
    const action = episode.step?.action;
    if (kind === "failure" || action?.type !== "click") return [];
    const text = `${kind === "dead_click" ? "Dead" : "Repeated"} click on ${label(action.element)}`;
    return { kind: "problem", t: episode.t, text: plain(text) };
  });
}

function linesOf(event: SessionEvent): Text[] {
  const { t } = event;
  if (isAction(event)) return [{ kind: "step", t, text: plain(describeAction(event)) }];
  if (event.type !== "network_request") return [];
  const { method, url, graphql, status } = event;
  const parts = [
    method,
    url.replace(/^https?:\/\/[^/]+/, ""),
    ...(graphql?.operations ?? []),
    status > 0 ? status : "",
  ];
  return [{ kind: "request", t, text: parts.join(" ") }];
}

/** The viewer draws a code span without its backticks. */
function plain(text: string): string {
  return text.replaceAll("`", "");
}

/** The values behind a remark are shown with the remark. */
function momentOf(event: SessionEvent, { remarks }: Session): number {
  const remark =
    event.type === "element_values" ? remarks.find(({ id }) => id === event.remark_id) : undefined;
  return (remark ?? event).t;
}

function distinct(texts: Text[]): Text[] {
  return [...new Map(texts.toReversed().map((one) => [one.text, one])).values()].reverse();
}

/** Shortest first, so that what a short text leaves of its share goes to the long ones. */
function withinBudget(data: Text[]): Text[] {
  const kept: Text[] = [];
  let left = DATA_BUDGET;
  for (const one of data.toSorted((a, b) => a.text.length - b.text.length)) {
    if (left <= 0) break;
    const share = Math.max(LEAST_SHARE, Math.floor(left / (data.length - kept.length)));
    kept.push(cut(one, share));
    left -= Math.min(share, one.text.length);
  }
  return kept;
}

/** The index has one text to a line. */
function cut({ kind, t, text }: Text, max: number): Text {
  return { kind, t, text: truncate(text, max).replaceAll("\n", " ") };
}
