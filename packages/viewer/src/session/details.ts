import {
  describeAnswer,
  describeEffect,
  describeEnvironment,
  describeEvidence,
  describeProblem,
  describeRemark,
  describeServerSide,
  detailsOf,
  isStartingState,
  plural,
  readRemarks,
  requestOutcome,
  requestsInDetail,
  type Episode,
  type Wording,
} from "@showtell/analysis";
import type { EventOf, SessionEvent, StackFrame } from "@showtell/format";
import { h, type Child } from "../parts/dom";
import { sourceLink } from "../parts/editor";
import { inline, prose } from "../parts/prose";
import type { Opened } from "../parts/screen";
import { elementPanel } from "./element";
import { block, facts, screenshot, sourceOf, webLink } from "./facts";
import { cellsOf, type Row } from "./rows";

/** The most effects, frames or elements shown of one row. */
const MAX_ITEMS = 20;

/** What is shown until a row is selected. */
export function overview({ session }: Opened): Child[] {
  const state = session.events.filter(isStartingState).flatMap(stateFacts);
  return [
    h("div", {}, h("h2", {}, "Environment"), prose(describeEnvironment(session).join("\n"))),
    state.length > 0 && h("div", {}, h("h2", {}, "At the start"), facts(state.slice(0, MAX_ITEMS))),
  ];
}

function stateFacts(event: EventOf<"storage" | "earlier_response">): [string, Child][] {
  const folded = (summary: string, text: string): Child =>
    h("details", {}, h("summary", {}, summary), block(text));
  if (event.type === "earlier_response")
    return [["Loaded", folded(`${event.url} (${event.status})`, event.response_body)]];
  const stores = { "Local storage": event.local, "Session storage": event.session };
  return Object.entries(stores)
    .filter(([, items]) => Object.keys(items).length)
    .map(([title, items]) => [
      title,
      folded(plural(Object.keys(items).length, "item"), JSON.stringify(items, null, 2)),
    ]);
}

/** What happened, and beside it the elements that it happened to. */
export function details(row: Row, opened: Opened, wording: Wording): Child[] {
  const { text, verbatim } = cellsOf(row, wording);
  const story = (...children: Child[]): HTMLElement =>
    h("div", {}, h("h2", {}, ...(verbatim ? [text] : inline(text))), ...children);
  const crop = (name?: string): Child => screenshot(opened, name, "The element, as it looked");
  const elementOf = (event?: SessionEvent): Child =>
    event &&
    "element" in event &&
    event.element?.box &&
    elementPanel(event.element, crop(event.screenshots?.element));

  if ("remark" in row) {
    const { screenshots, ...remark } = row.remark;
    const [, ...reading] = describeRemark(readRemarks([remark], opened.session.events)[0]!, wording).split(
      "\n",
    );
    const panels = remark.elements
      .slice(0, MAX_ITEMS)
      .map((element, index) => elementPanel(element, index === 0 && crop(screenshots?.element)));
    return [story(prose(reading.join("\n")), raw(row.remark)), panels.length > 0 && h("div", {}, ...panels)];
  }
  if ("problem" in row) {
    const { evidence, episode } = row.problem;
    const leads = evidence
      .slice(0, MAX_ITEMS)
      .map((event): [string, Child] => [
        event.type === "network_request" ? "Requested at" : "Raised at",
        "source" in event && sourceOf(event.source),
      ]);
    return [
      story(facts(leads), prose(describeProblem(row.problem, wording))),
      elementOf(episode.step?.action),
    ];
  }
  return [
    story(factsOf(row.event, wording), effectsOf(row.episode, wording), raw(row.event)),
    elementOf(row.event),
  ];
}

function factsOf(event: SessionEvent, wording: Wording): Child {
  switch (event.type) {
    case "network_request":
      return requestFacts(event, wording);
    case "console":
    case "console_error":
      return facts([
        ["Source", sourceOf(event.source)],
        ["Message", block(event.message)],
        ["Stack", stackOf(event.frames) || ("stack" in event && block(event.stack))],
        ["Caused by", "causes" in event && block(event.causes?.map(({ message }) => message).join("\n"))],
      ]);
    case "navigation":
      return facts([
        ["From", event.from && webLink(event.from)],
        ["To", webLink(event.to)],
        ["Source", sourceOf(event.source)],
      ]);
    case "page_message":
      return facts([
        ["Answer", event.answer && h("span", {}, ...inline(`The person ${describeAnswer(event.answer)}`))],
        ["Source", sourceOf(event.source)],
      ]);
    case "csp_violation":
      return facts([["Source", sourceOf(event.source)]]);
    default:
      return undefined;
  }
}

function requestFacts(request: EventOf<"network_request">, wording: Wording): HTMLElement {
  const headers = (values: Record<string, string> = {}): Child =>
    block(
      Object.entries(values)
        .map((header) => header.join(": "))
        .join("\n"),
    );
  return facts([
    ["Address", webLink(request.url)],
    ["Outcome", requestOutcome(request, wording)],
    ["Source", sourceOf(request.source) || stackOf(request.frames)],
    [
      "Called from",
      request.callers && h("div", {}, ...request.callers.map((caller) => h("div", {}, sourceOf(caller)))),
    ],
    [
      "On the server",
      request.server &&
        prose(
          describeServerSide(request, wording)
            .map((line) => `- ${line}`)
            .join("\n"),
        ),
    ],
    ["GraphQL errors", block(request.graphql?.errors?.join("\n"))],
    ["Response", block(request.response_body)],
    ["Response headers", headers(request.response_headers)],
    ["Request", block(request.request_body)],
    ["Request headers", headers(request.request_headers)],
  ]);
}

function stackOf(frames: StackFrame[] = []): Child {
  const lines = frames
    .slice(0, MAX_ITEMS)
    .map((frame) =>
      h(
        "div",
        { class: frame.library ? "muted" : undefined },
        frame.function && `${frame.function} `,
        frame.confidence ? sourceLink(frame) : `${frame.file}:${frame.line}:${frame.column}`,
      ),
    );
  return lines.length > 0 && h("div", {}, ...lines);
}

function effectsOf(episode: Episode | undefined, wording: Wording): Child {
  if (!episode) return undefined;
  const requests = requestsInDetail(episode.effects, "all");
  const others = episode.effects
    .filter((event) => event.type !== "console" && !requests.includes(event as never))
    .slice(0, MAX_ITEMS)
    .map((event) => describeEffect(event, wording) ?? describeEvidence(event, wording));
  const lines = [...others, ...detailsOf([episode], requests, "all", wording)].filter(Boolean);
  return lines.length > 0 && prose(["## What followed", ...lines.map((line) => `- ${line}`)].join("\n"));
}

function raw(recorded: object): HTMLElement {
  return h("details", {}, h("summary", {}, "As recorded"), block(JSON.stringify(recorded, null, 2)));
}
