import type { SessionEvent, Source } from "@showtell/format";
import { pathOf } from "../requests/addresses";
import { handlerOf, serverCallsIn, type ServerCall } from "../requests/server-calls";
import { code } from "../text/markdown";
import { handlerName } from "./requests";

export type ServerLead = [source: Source, why: string];

const MAX_REACHED = 3;
/** What SvelteKit and React Router add to a page's path, to ask for its data. */
const DATA_SUFFIX = /(?<=.)\/__data\.json$|(?:_root|_|__data)?\.(?:data|json)$/;

/**
 * A call's own place, and then those in other files that it reached. What most calls reach, such as the database's
 * helpers and the check of the sign-in, says little of this one, and is left out.
 */
function leadsOf(call: ServerCall, did: string, all: ServerCall[]): ServerLead[] {
  const keyOf = ({ source }: Pick<ServerCall, "source">): string => `${source.file}:${source.line}`;
  const reaching = all.filter(({ reached }) => reached.length);
  const shareOf = (reached: Pick<ServerCall, "source">): number =>
    new Set(reaching.filter((other) => other.reached.some((one) => keyOf(one) === keyOf(reached))).map(keyOf))
      .size;
  const callers = new Set(reaching.map(keyOf)).size;
  const isCommon = (one: Pick<ServerCall, "source">): boolean => shareOf(one) > Math.max(2, callers / 2);
  const commonFiles = new Set(call.reached.filter(isCommon).map(({ source }) => source.file));
  const rankOf = (one: Pick<ServerCall, "source">): number =>
    shareOf(one) + (commonFiles.has(one.source.file) ? callers : 0);
  const telling = call.reached
    .filter((one) => one.source.file !== call.source.file && !isCommon(one))
    .sort((a, b) => rankOf(a) - rankOf(b))
    .filter((one, index, list) => list.findIndex(({ source }) => source.file === one.source.file) === index)
    .filter(({ source }, index) => !index || !commonFiles.has(source.file));
  return [
    [call.source, `${handlerName(call)}, which ${did}`],
    ...telling
      .slice(0, MAX_REACHED)
      .map(({ source, name }): ServerLead => [
        source,
        `${code(name, 40)}, which ran on the server under ${handlerName(call)}`,
      ]),
  ];
}

/** The handler that answered a request, and what it reached. */
export function leadsOfRequest(request: SessionEvent, did: string, events: SessionEvent[]): ServerLead[] {
  const handler = handlerOf(request);
  const route = "server" in request ? request.server?.route : undefined;
  return handler ? leadsOf(handler, did, serverCallsIn(events)) : route ? [[route, did]] : [];
}

/** For an element of a page that the server gave its data: the call that last drew it before `t`, or else the page's. */
export function leadsOfPage(file: string | undefined, t: number, events: SessionEvent[]): ServerLead[] {
  const before = events.filter((event) => event.t <= t);
  const page = before.findLast((event) => event.type === "navigation")?.to;
  const isForPage = (event: SessionEvent): boolean =>
    "url" in event && (!page || pathOf(event.url ?? "").replace(DATA_SUFFIX, "") === pathOf(page));
  const calls = serverCallsIn(before.filter(isForPage));
  const call =
    calls.findLast(({ source, reached }) => source.file === file && reached.length) ??
    calls.findLast(({ role }) => role === "page" || role === "loader");
  return call ? leadsOf(call, "last gave the page its data", serverCallsIn(events)) : [];
}
