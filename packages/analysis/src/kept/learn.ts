import type { Session } from "@showtell/format";
import { pathPattern, withoutOrigin } from "../requests/addresses";
import { callOf, isDataRequest, type Call } from "../requests/requests";
import { exchangesOf } from "../script/exchanges";
import type { ObservedEvent } from "../script/observations";
import type { Exchange } from "../script/script";
import { isWrite } from "../requests/writes";

/** A request that comes this near to a recorded one takes its place. */
const SAME_MOMENT_MS = 1000;
const TEXT = /^text\/|json|xml/;
const NEEDED_HEADER = /^(?:content-(?:type|range)|x-total(?:-count|-pages)?|x-(?:action|remix)-.*)$/;

/** The server's answers among a replay's redacted events. Only text is learnt, since only text can be redacted. */
export function learntIn(events: ObservedEvent[]): Exchange[] {
  const answered = events.filter(isDataRequest).flatMap((event) => {
    const { response_headers: all, response_body } = event;
    if (!all || (response_body && !TEXT.test(all["content-type"] ?? ""))) return [];
    const response_headers = Object.fromEntries(
      Object.entries(all).filter(([name]) => NEEDED_HEADER.test(name)),
    );
    return { ...event, response_headers, server: undefined };
  });
  return exchangesOf({ events: answered } as Session, (t) => Math.round(t * 1000)).filter(
    ({ response }) => response,
  );
}

/**
 * Each learnt exchange replaces those with its address at its moment or, with `replacesAll`, at any moment. A write
 * that the same replay also made stays.
 */
export function withLearnt(known: Exchange[], events: ObservedEvent[], replacesAll = false): Exchange[] {
  const learnt = learntIn(events);
  const used = events
    .filter(isDataRequest)
    .filter((event) => !event.response_headers)
    .map(callOf);
  const nameOf = ({ method, url }: Call): string => `${method} ${withoutOrigin(url)}`;
  const isAtItsMoment = (one: Exchange, old: Exchange): boolean =>
    old.isEarlier ? one.askedAt < 0 : Math.abs(one.askedAt - old.askedAt) < SAME_MOMENT_MS;
  const routeOf = ({ method, url }: Call): string => `${method} ${pathPattern(url)} ${/\?\/\w+/.exec(url)}`;
  // A read is answered by how many writes came before it, so one that the fix has ended would hide what was learnt.
  const isEnded = (old: Exchange): boolean =>
    learnt.length > 0 && isWrite(old) && !used.some((call) => routeOf(call) === routeOf(old));
  const isReplaced = (old: Exchange): boolean =>
    !used.some((call) => nameOf(call) === nameOf(old) && old.body !== undefined && call.body === old.body) &&
    learnt.some(
      (one) =>
        nameOf(one) === nameOf(old) &&
        one.variant === old.variant &&
        (replacesAll || isAtItsMoment(one, old)),
    );
  return [...known.filter((old) => !isReplaced(old) && !isEnded(old)), ...learnt].sort(
    (a, b) => Number(!a.isEarlier) - Number(!b.isEarlier) || a.askedAt - b.askedAt,
  );
}
