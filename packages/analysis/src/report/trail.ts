import type { ElementInfo, EventOf, HeldValue, Remark, SessionEvent } from "@showtell/format";
import { WITHHELD } from "@showtell/redact";
import { isNoise } from "../events/noise";
import type { RequestEvent } from "../requests/requests";
import { code, name, place } from "../text/markdown";
import { readAnswer } from "../values/bodies";
import { mayBeChance } from "../values/chance";
import { findSame, findShown, type Found, type Sought } from "../values/find";
import { CUT, formatPath, isContainer, keysIn } from "../values/json";
import { likenessTo } from "../values/shown";
import { sketch } from "../values/sketch";
import { describeHolder } from "./changes";
import { address, requestName, type Wording } from "./describe";

type Response = RequestEvent | EventOf<"earlier_response">;

/** The places that hold what an element shows. They hold equal values: no flow from one to another was seen. */
export interface Trail {
  /** The props and state of its component. */
  own: HeldValue[];
  /** Nearest first. */
  links: HeldValue[];
  response?: { event: Response; found: Found };
  /** Every response was searched whole, and none holds the value in any form. */
  isInNoResponse?: boolean;
}

/** A live note comes with this many, so that a list of this length may not be all. */
const MAX_RESPONSES = 12;
const MAX_OTHER_FIELDS = 2;
const MAX_VALUE = 80;
const MAX_RECORD = 300;

/** Whether the event holds values that a trail can lead to, or may have held them. */
export function isOnTrail(event: SessionEvent): boolean {
  return event.type === "element_values" || isResponse(event);
}

function isResponse(event: SessionEvent): event is Response {
  return (
    event.type === "earlier_response" ||
    (event.type === "network_request" && !/resource|beacon/.test(event.initiator) && !isNoise(event))
  );
}

/** Looks for the text of the remark's first element in props, state and responses. */
export function trailOf({ id, t, elements: [element] }: Remark, events: SessionEvent[]): Trail | undefined {
  if (!element || element.private) return undefined;
  const isOwn = (event: SessionEvent): event is EventOf<"element_values"> =>
    event.type === "element_values" && event.remark_id === id && event.selector === element.selector;
  const text = element.text ?? "";
  // That a component's children are its text says nothing.
  const values = (events.find(isOwn)?.values ?? []).filter(
    ({ path, value }) => path !== "children" || value !== text,
  );
  const sought = { text, context: [text, element.nearby_text, ...(element.row?.keys ?? [])].join(" ") };
  const own = values.filter(({ matches }) => !matches);
  const matching = values.filter(({ matches }) => matches);
  const isChance = matching.every((link) =>
    mayBeChance(link, { ...sought, isOwn: link.owner === own[0]?.owner }),
  );
  const links = isChance ? [] : matching;
  const link = links.at(-1);
  // What a button says comes from no response.
  if (!link && (element.pressable || !text)) return { own, links };

  const responses = events.filter(isResponse).filter((event) => event.t <= t);
  const telling = responses.filter(({ response_body, status }) => response_body && status < 400);
  for (const event of telling.slice(-MAX_RESPONSES).reverse()) {
    const found = findIn(readAnswer(event.response_body), sought, link);
    if (found) return { own, links, response: { event, found } };
  }
  const isInNoResponse =
    link &&
    telling.length > 0 &&
    responses.length < MAX_RESPONSES &&
    responses.every((response) => lacks(response, link, text));
  return { own, links, isInNoResponse };
}

function findIn(data: unknown, sought: Sought, link?: HeldValue): Found | undefined {
  const path = link && keysIn(link.path);
  const same = link && findSame(data, { ...link, path: path!, matches: link.matches! }, sought.context);
  // Where the app holds a text, the server may have sent what it was made from.
  if (same || (link && typeof link.value !== "string")) return same;
  const found = findShown(data, sought);
  return found && !mayBeChance({ ...found, path: formatPath(found.path) }, sought) ? found : undefined;
}

/** Whether all of a response is known, and nothing in it could be the value. */
function lacks(response: Response, { value, path }: HeldValue, text: string): boolean {
  const { response_body: body, status } = response;
  if (!body) return status === 204;
  const isPartial = body.endsWith(CUT) || body.search(WITHHELD) >= 0 || "response_end" in response;
  if (isPartial || isContainer(value) || path.endsWith("length")) return false;
  const all = `${body} ${JSON.stringify(readAnswer(body))}`.toLowerCase();
  const datesAndNumbers = all.match(/\d{4}-\d\d-\d\d|\d+(?:\.\d+)?/g) ?? [];
  return !all.includes(String(value).toLowerCase()) && !datesAndNumbers.some(likenessTo(text));
}

export function describeTrail(trail: Trail, { calls }: ElementInfo, wording: Wording): string[] {
  const { own, links } = trail;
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
  return [
    list("props", ({ kind }) => kind === "prop"),
    list("state", ({ kind }) => kind !== "prop"),
    describeMatches(trail, wording),
    calls
      ? `its markup calls ${calls.map((call) => `${code(call.function, 40)} (${place(call.source)})`).join(", ")}`
      : "",
  ].filter(Boolean);
}

/** A list with no arrows, since equal values do not show that one came from another. */
function describeMatches({ links, response, isInNoResponse }: Trail, wording: Wording): string {
  const first = links[0] ?? response?.found;
  if (!first) return "";
  const quote = (value: unknown): string => code(sketch(value, MAX_RECORD), MAX_RECORD + 1);
  const places = links.map((link, index) => {
    const field = `${/prop|state/.test(link.kind) ? `${link.kind} ` : ""}${code(link.path, 80)}`;
    const holder = describeHolder(link);
    const next = links[index + 1];
    return next && describeHolder(next) === holder ? `${field} and ` : `${field} of ${holder}; `;
  });
  if (response) {
    const { path, others = [], value, matches } = response.found;
    const fields = [path, ...others.slice(0, MAX_OTHER_FIELDS)].map((one) => code(formatPath(one), 80));
    if (others.length > MAX_OTHER_FIELDS) fields.push("more");
    const isSame = matches === first.matches && (matches === "row" || value === first.value);
    places.push(
      `${isSame ? "" : `${quote(value)} as `}${fields.join(" and ")} in the answer to ${nameOf(response.event, wording)}; `,
    );
  }
  const subject = first.matches === "row" ? "its row is" : "it matches";
  return `${subject} ${quote(first.value)}: ${places.join("").slice(0, -2)}${isInNoResponse ? ". No recorded response holds it." : ""}`;
}

function nameOf(response: Response, wording: Wording): string {
  if (response.type === "network_request") return requestName(response, wording);
  return `${code(`GET ${address(response.url, wording)}`, 140)}, from before the recording`;
}
