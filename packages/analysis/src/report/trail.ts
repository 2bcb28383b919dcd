import type { ElementInfo, EventOf, HeldValue, Remark, SessionEvent } from "@showtell/format";
import { isDataRequest, type RequestEvent } from "../requests/requests";
import { code, name, place } from "../text/markdown";
import { readAnswer } from "../values/bodies";
import { findSame, findShown, type Found } from "../values/find";
import { formatPath } from "../values/json";
import { sketch } from "../values/sketch";
import { describeHolder } from "./changes";
import { address, requestName, type Wording } from "./describe";

type Response = RequestEvent | EventOf<"earlier_response">;

/** How far an element's text could be followed back. Each link is a match of values, and no proof of cause. */
export interface Trail {
  /** The props and state of its component. */
  own: HeldValue[];
  /** The places that hold what it shows, nearest first. */
  links: HeldValue[];
  response?: { event: Response; found: Found };
  /** There were responses to search. */
  hadResponses: boolean;
}

const MAX_RESPONSES = 12;
const MAX_VALUE = 80;
const MAX_RECORD = 300;

/** Whether the event holds values that a trail can lead to. */
export function isOnTrail(event: SessionEvent): boolean {
  return event.type === "element_values" || isTellingResponse(event);
}

function isTellingResponse(event: SessionEvent): event is Response {
  if (event.type !== "network_request" && event.type !== "earlier_response") return false;
  return (
    Boolean(event.response_body) &&
    event.status < 400 &&
    (event.type === "earlier_response" || isDataRequest(event))
  );
}

/** Follows the text of the remark's first element back through props, state and responses. */
export function trailOf({ id, t, elements: [element] }: Remark, events: SessionEvent[]): Trail | undefined {
  if (!element || element.private) return undefined;
  const isOwn = (event: SessionEvent): event is EventOf<"element_values"> =>
    event.type === "element_values" && event.remark_id === id && event.selector === element.selector;
  const values = events.find(isOwn)?.values ?? [];
  const links = values.filter(({ matches }) => matches);
  const responses: Response[] = [];
  for (let at = events.length - 1; at >= 0 && responses.length < MAX_RESPONSES; at--) {
    const event = events[at]!;
    if (event.t <= t && isTellingResponse(event)) responses.push(event);
  }
  const trail: Trail = {
    own: values.filter(({ matches }) => !matches),
    links,
    hadResponses: responses.length > 0,
  };
  // What a button says comes from no response.
  if (!links.length && (element.pressable || !element.text)) return trail;
  for (const event of responses) {
    const found = findIn(readAnswer(event.response_body!), element, links.at(-1));
    if (found) return { ...trail, response: { event, found } };
  }
  return trail;
}

function findIn(data: unknown, { text, row, nearby_text }: ElementInfo, link?: HeldValue): Found | undefined {
  const context = [text, nearby_text, ...(row?.keys ?? [])].join(" ");
  if (!link) return findShown(data, { text: text!, context });
  return findSame(
    data,
    { path: link.path.split(/[.[\]]+/).filter(Boolean), value: link.value, matches: link.matches! },
    context,
  );
}

export function describeTrail(
  { own, links, response, hadResponses }: Trail,
  { calls, text }: ElementInfo,
  wording: Wording,
): string[] {
  const told = own.filter(
    ({ path }) => !links.some((link) => link.path === path && link.owner === own[0]!.owner),
  );
  const list = (kind: string, isKind: (value: HeldValue) => boolean): string => {
    const values = told.filter(isKind).slice(0, wording.details);
    const quoted = values.map(({ path, value }) =>
      code(`${path}: ${sketch(value, MAX_VALUE)}`, 2 * MAX_VALUE),
    );
    return values.length ? `${kind} of ${name(values[0]!.owner)}: ${quoted.join(", ")}` : "";
  };
  const places = [
    ...links.map(
      (link) =>
        `${link.kind === "prop" ? "prop " : link.kind === "state" ? "state " : ""}${code(link.path, 80)} of ${describeHolder(link)}`,
    ),
    ...(response
      ? [`${code(formatPath(response.found.path), 80)} in the answer to ${nameOf(response.event, wording)}`]
      : []),
  ];
  const first = links[0] ?? response?.found;
  const subject = first?.matches === "row" ? "its row is" : "it matches";
  const end = response ? "" : hadResponses ? " No recorded response holds it." : " The trail ends there.";
  return [
    list("props", ({ kind }) => kind === "prop"),
    list("state", ({ kind }) => kind !== "prop"),
    first
      ? `${subject} ${code(sketch(first.value, MAX_RECORD), MAX_RECORD + 1)}: ${places.join(" ← ")}.${end}`
      : "",
    !first && own.length && text ? "its text matches no prop, state or response" : "",
    calls
      ? `its markup calls ${calls.map((call) => `${code(call.function, 40)} (${place(call.source)})`).join(", ")}`
      : "",
  ].filter(Boolean);
}

function nameOf(response: Response, wording: Wording): string {
  if (response.type === "network_request") return requestName(response, wording);
  return `${code(`GET ${address(response.url, wording)}`, 140)}, from before the recording`;
}
