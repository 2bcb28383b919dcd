import { isFailedRequest, type SessionEvent } from "@showtell/format";
import { callOf, isDataRequest, type RequestEvent } from "../requests/requests";
import { isWrite } from "../requests/writes";
import { code } from "../text/markdown";
import type { Episode } from "../timeline/episodes";
import { describePageChanges, describeStateChanges } from "./changes";
import { requestName, requestOutcome, type Wording } from "./describe";
import { describeCallers, describeHandler, describeServerSide, quoteBody } from "./requests";

/** How much detail a step gets. A step that leads up to a remark or a problem gets `all`. */
export type Depth = "writes" | "brief" | "all";

const MAX_REQUESTS = 4;
const MAX_BODY = 260;

export function isWriting(event: SessionEvent): event is RequestEvent {
  return isDataRequest(event) && isWrite(callOf(event));
}

/** The requests of a step that have more to them than a name and a status, writes first. */
export function requestsInDetail(effects: SessionEvent[], depth: Depth): RequestEvent[] {
  const hasMore = (request: RequestEvent): unknown =>
    isWrite(callOf(request))
      ? (request.request_body ?? request.response_body)
      : depth === "all" && (request.response_body ?? request.server);
  const requests = effects.filter(isDataRequest).filter(hasMore);
  // The last request sent and the last one answered are kept, since a race shows in those two.
  const byEnd = requests.toSorted((a, b) => endOf(b) - endOf(a));
  const kept = new Set([...requests.filter(isWriting), byEnd[0], requests.at(-1), ...requests]);
  const chosen = [...kept].slice(0, MAX_REQUESTS);
  return requests.filter((request) => chosen.includes(request));
}

function endOf({ t, duration_ms }: RequestEvent): number {
  return t + duration_ms / 1000;
}

/** A request with its payload, its caller and, in full `depth`, its answer. */
export function describeRequest(request: RequestEvent, depth: Depth, wording: Wording): string {
  const max = Math.min(MAX_BODY, wording.quote);
  const { request_body: sent, response_body: answer, source, response_headers: headers } = request;
  const redirect = headers?.["x-action-redirect"] ?? headers?.["x-remix-redirect"];
  const handler = depth !== "all" && describeHandler(request);
  return [
    [
      requestName(request, wording),
      sent && ` ${quoteBody(sent, max)}`,
      ` ${requestOutcome(request, wording)}`,
      redirect && `, to ${code(redirect.replace(/;\w+$/, ""), 80)}`,
      source && `, from ${describeCallers(request)}`,
      handler && `, by ${handler}`,
      answer && depth === "all" && `: ${answer === sent ? "the same" : quoteBody(answer, max)}`,
    ]
      .filter(Boolean)
      .join(""),
    ...(depth === "all" ? describeServerSide(request, wording) : []),
  ].join("\n  ");
}

/** What the step sent and changed, and what one would have expected of it that did not happen. */
export function detailsOf(
  run: Episode[],
  requests: RequestEvent[],
  depth: Depth,
  wording: Wording,
): string[] {
  const lines = requests.map((request) => describeRequest(request, depth, wording));
  const action = run.findLast(({ step }) => step?.action.page_changes)?.step!.action;
  const all = run.flatMap(({ effects }) => effects).filter(isDataRequest);
  const write = all.findLast((request) => isWriting(request) && !isFailedRequest(request));
  const overtaken = requests.find((request, index) =>
    requests.slice(index + 1).some((later) => isOvertaken(request, later)),
  );
  if (overtaken && depth === "all")
    lines.push(`the answer to ${requestName(overtaken, wording)} came after that to a later request`);
  const last = run.at(-1)!.step?.action;
  const stayed = last?.dialog_stayed && "its dialog stayed open";
  // Silence would read as if nothing had changed.
  if (
    last &&
    !last.page_changes &&
    wording.hasAppData &&
    depth !== "writes" &&
    !/scroll|resize|hover/.test(last.type)
  )
    lines.push("its own changes were not read");
  if (!action || depth === "writes") return write && stayed ? [...lines, stayed] : lines;

  const max = depth === "all" ? wording.details : 2;
  const page = describePageChanges(action, max);
  const state = describeStateChanges(action, max);
  const fed = describeStateChanges({ ...action, state_changes: action.fed_changes }, 3);
  const since =
    action.changes_since !== undefined && action.changes_since < run[0]!.t && (page || state.length);
  const isWhole = action === last && !action.changes_left_out;
  const missing = [
    write && write === all.at(-1) && !bringsPage(write) && "no other request followed",
    isWhole && action.state_changes?.length === 0 && "no state changed",
    isWhole && !action.page_changes!.length && "no text on the page changed",
    stayed,
  ].filter(Boolean);
  const wasMeantToChange =
    write ??
    (depth === "all" && action.type !== "hover" && ("submitted" in action || action.type === "check"));
  return [
    ...lines,
    ...state,
    ...(depth === "all" ? fed.map((line) => `meanwhile a socket or poll changed the ${line}`) : []),
    ...(page ? [`page: ${page}`] : []),
    ...(since ? ["with the changes of the step before, which had no time to settle"] : []),
    ...(wasMeantToChange && missing.length ? [missing.join(", ")] : []),
  ];
}

/** A Server Action that revalidates or redirects has the page's new data in its own answer. */
function bringsPage({ response_headers: headers = {} }: RequestEvent): boolean {
  return "x-action-redirect" in headers || /1|2/.test(headers["x-action-revalidated"] ?? "");
}

function isOvertaken(request: RequestEvent, later: RequestEvent): boolean {
  return (
    request.url !== later.url &&
    request.url.split("?")[0] === later.url.split("?")[0] &&
    endOf(later) < endOf(request)
  );
}
