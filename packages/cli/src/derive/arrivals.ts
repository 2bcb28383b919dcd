// Which answers and messages follow from the person's steps, and which would have come anyway.
import { pageTimeOf } from "@showtell/analysis/replay";
import { isDataRequest, type RequestEvent } from "@showtell/analysis/values";
import { isAction, type ActionEvent, type Session } from "@showtell/format";

/** Long enough for a debounce, or for a server to reply on a socket. */
const PROMPT_MS = 600;
/** A request that begins this soon after an answer follows from it. */
const CHAINED_MS = 100;
/** By how much the gaps between the requests of one poll may differ. */
const JITTER = 0.15;

/** When each reached the page, in its own time. A message that may be a reply is in both lists. */
export function arrivalsOf(session: Session): { own: number[]; unasked: number[] } {
  const pageTime = pageTimeOf(session);
  const polls = pollsIn(session);
  const [own, unasked]: [number[], number[]] = [[], []];
  let actedAt = -Infinity;
  /** When a step sent something, and when that was answered. */
  const exchanges: [from: number, to: number][] = [];
  const follows = (at: number, ms: number): boolean =>
    exchanges.some(([from, to]) => at >= from && at < to + ms);

  for (const event of session.events) {
    const at = pageTime(event.t);
    if (isAction(event)) actedAt = endOf(event, pageTime);
    else if (isDataRequest(event)) {
      if (event.pending) continue;
      const answeredAt = at + event.duration_ms;
      (polls.has(event) ? unasked : own).push(answeredAt);
      if (!polls.has(event)) exchanges.push([at, answeredAt]);
    } else if (event.type === "socket" && event.kind === "sent") {
      if (at < actedAt + PROMPT_MS || follows(at, CHAINED_MS)) exchanges.push([at, at]);
    } else if (event.type === "socket" && event.kind === "received") {
      unasked.push(at);
      if (follows(at, PROMPT_MS)) own.push(at);
    }
  }
  return { own, unasked: unasked.sort((a, b) => a - b) };
}

/** In the page's time. */
export function endOf(action: ActionEvent, pageTime: (t: number) => number): number {
  if (action.type === "input") return pageTime(action.end_t);
  return pageTime(action.t) + ((action.type === "drag" && action.path?.at(-1)?.[2]) || 0);
}

/** Repeated requests that nothing prompted, and those that keep time with them. */
function pollsIn(session: Session): Set<RequestEvent> {
  const pageTime = pageTimeOf(session);
  const requests = session.events.filter(isDataRequest);
  const actions = session.events.filter(isAction);
  const earlier = new Set(
    session.events.flatMap((event) => (event.type === "earlier_response" ? event.url : [])),
  );
  const byCall = new Map<string, RequestEvent[]>();
  for (const request of requests) {
    const call = `${request.method} ${request.url} ${request.request_body}`.replace(/\d{10,}/g, "");
    byCall.set(call, [...(byCall.get(call) ?? []), request]);
  }

  function isPrompted(request: RequestEvent, same: Set<RequestEvent>): boolean {
    const at = pageTime(request.t);
    const action = actions.findLast(({ t }) => t <= request.t);
    const isJustAnswered = (other: RequestEvent): boolean =>
      !same.has(other) && Math.abs(1000 * (request.t - other.t) - other.duration_ms) < CHAINED_MS;
    return Boolean(action && (at < endOf(action, pageTime) + PROMPT_MS || requests.some(isJustAnswered)));
  }

  return new Set(
    [...byCall.values()].flatMap((calls) => {
      if (calls.length === 1 && !earlier.has(calls[0]!.url)) return [];
      const same = new Set(calls);
      const unprompted = new Set(calls.filter((request) => !isPrompted(request, same)));
      return calls.filter(
        (request, index) => unprompted.has(request) || (unprompted.size && keepsTime(calls, index)),
      );
    }),
  );
}

/** Whether it is one of three in a row that are evenly spaced. */
function keepsTime(calls: RequestEvent[], index: number): boolean {
  return [index - 2, index - 1, index].some((first) => {
    const [a, b, c] = [calls[first], calls[first + 1], calls[first + 2]];
    return a && b && c && Math.abs(c.t - b.t - (b.t - a.t)) < JITTER * (b.t - a.t);
  });
}
