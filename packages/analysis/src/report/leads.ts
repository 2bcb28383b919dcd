import type { HeldValue, SessionEvent, Source } from "@showtell/format";
import { isAsk, isPraise } from "../remarks/intents";
import { isDataRequest, type RequestEvent } from "../requests/requests";
import { handlerOf } from "../requests/server-calls";
import { clock, code, name, place } from "../text/markdown";
import type { Episode } from "../timeline/episodes";
import type { Problem } from "../timeline/problems";
import { leadingSource, requestName, requestOutcome, type Wording } from "./describe";
import { elementOf, MAX_EVIDENCE } from "./findings";
import type { Reading } from "./remarks";
import { callersOf } from "./requests";
import { leadsOfPage, leadsOfRequest, type ServerLead } from "./server-leads";
import { isWriting } from "./step-details";
import { isHardToRead, stylesheetOf, stylesheetsOf } from "./styles";

/** A place to open, and why. */
type Lead = [where: string, why: string];

const MAX_LEADING_ELEMENTS = 8;
/** How many of the steps before a remark are searched for its cause. */
const RECENT_STEPS = 4;

/** The places to open: those of the problems, of what was remarked on, and then of what led up to either. */
export function startHere(
  problems: Problem[],
  remarks: Reading[],
  episodes: Episode[],
  events: SessionEvent[],
  wording: Wording,
): string[] {
  const isFreeze = ({ kind, evidence }: Problem): boolean =>
    kind === "failure" && evidence.every(({ type }) => type === "long_task");
  const rank = ({ intents }: Reading): number => (intents.some(isAsk) ? 0 : intents.every(isPraise) ? 2 : 1);
  const readings = remarks.toSorted((a, b) => rank(a) - rank(b));
  const leads = new Map<string, string>();
  const add = ([where, why]: Lead): unknown => leads.has(where) || leads.set(where, why);
  const fileOf = (where: string): string => where.replace(/`/g, "").replace(/(?::\d+)?(?: \(.*\))?$/, "");

  problems
    .filter((problem) => !isFreeze(problem))
    .flatMap((problem) => ofProblem(problem, events, wording))
    .forEach(add);
  readings.flatMap(ofSubjects).forEach(add);
  for (const lead of readings.flatMap((reading) => ofCauses(reading, episodes, events, wording)))
    if (![...leads.keys()].some((where) => fileOf(where) === fileOf(lead[0]))) add(lead);
  problems
    .filter(isFreeze)
    .flatMap((problem) => ofProblem(problem, events, wording))
    .forEach(add);
  return [...leads].map(([where, why]) => `${where}: ${why}`);
}

function leadTo(source: Source | undefined, why: string): Lead[] {
  return source ? [[place(source), why]] : [];
}

function onServer(leads: ServerLead[]): Lead[] {
  return leads.map(([source, why]) => [place(source), why]);
}

function ofProblem({ episode, evidence, kind }: Problem, events: SessionEvent[], wording: Wording): Lead[] {
  const when = episode.step ? `after step ${episode.step.number}` : `at ${clock(episode.t)}`;
  const shown = evidence.slice(0, MAX_EVIDENCE);
  const element = elementOf(episode);
  const used = `the ${name(element?.role ?? "element")} used in step ${episode.step?.number}`;
  const thrown = shown.flatMap((event) => (event.type === "network_request" && event.server?.errors) || []);
  return [
    ...thrown.flatMap(({ source, callers = [] }) => [
      ...leadTo(source, `threw on the server ${when}`),
      ...callers
        .filter(({ file }) => file !== source?.file)
        .slice(0, 2)
        .flatMap((caller) => leadTo(caller, "led to that")),
    ]),
    ...shown.flatMap((event) =>
      event.type === "console_error"
        ? leadTo(event.source, `${event.origin === "console" ? "logged an error" : "threw"} ${when}`)
        : [],
    ),
    ...shown.flatMap((event) => {
      if (event.type === "csp_violation") return leadTo(event.source, `broke the CSP ${when}`);
      if (event.type !== "network_request") return [];
      const request = requestName(event, wording);
      return [
        ...leadTo(
          callersOf(event)[0],
          `asked for ${request}, which ${requestOutcome(event, wording)} ${when}`,
        ),
        ...onServer(leadsOfRequest(event, `answered ${request}`, events)),
      ];
    }),
    ...leadTo(element && leadingSource(element), kind === "dead_click" ? `${used}, which did nothing` : used),
  ];
}

function ofSubjects({ remark, number, intents }: Reading): Lead[] {
  const asked = intents.filter(isAsk).flatMap(({ attribute }) => attribute ?? []);
  const why = `the element that remark ${number} ${intents.every(isPraise) ? "wants kept" : "is about"}`;
  return remark.elements.slice(0, MAX_LEADING_ELEMENTS).flatMap((element) => {
    const clipping = stylesheetOf(element.obscured?.origin);
    return [
      ...leadTo(leadingSource(element), why),
      ...(clipping ? [[name(clipping), `clips the text in remark ${number}`] satisfies Lead] : []),
      ...[...new Set(!asked.length && isHardToRead(element) ? ["color"] : asked)]
        .flatMap((attribute) => stylesheetsOf(element, attribute))
        .map(([file, property]): Lead => [name(file), `sets the ${name(property)} in remark ${number}`]),
    ];
  });
}

/** For a remark on what the app did, and not on its looks: where its value came from, and what the last steps ran. */
function ofCauses(
  { remark, number, trail, isAboutData }: Reading,
  episodes: Episode[],
  events: SessionEvent[],
  wording: Wording,
): Lead[] {
  if (!isAboutData) return [];
  const recent = episodes
    .filter(({ step, t }) => step && t <= remark.t)
    .slice(-RECENT_STEPS)
    .reverse();
  const ofRequest = (request: RequestEvent): Lead[] => {
    const step = episodes.find(({ effects }) => effects.includes(request))?.step;
    const sent = `${requestName(request, wording)}${step ? ` in step ${step.number}` : ""}`;
    return [
      ...callersOf(request)
        .slice(0, 3)
        .flatMap((source, index) => leadTo(source, `${index ? "led to" : "sent"} ${sent}`)),
      ...onServer(leadsOfRequest(request, `answered ${sent}`, events)),
    ];
  };
  const requests = recent.flatMap(({ effects }) => effects.filter(isDataRequest).reverse());
  const answer = trail?.response?.event;
  const [last] = recent;
  const links = trail?.links ?? [];
  const ofPage = onServer(leadsOfPage(remark.elements[0]?.source?.file, remark.t, events));
  // The value came with a page that the server drew after the last write.
  const isDrawnLast = answer && !isWriting(answer) && /^(?:page|loader)$/.test(handlerOf(answer)?.role ?? "");
  const ofValue = ({ source, path, matches }: HeldValue): Lead[] =>
    leadTo(
      source,
      `holds ${code(path, 60)}, ${matches ? `which remark ${number}'s element shows` : "which its component uses"}`,
    );

  return [
    ...(remark.elements[0]?.calls ?? []).flatMap((call) =>
      leadTo(call.source, `${code(call.function, 40)}, which that element's markup calls`),
    ),
    ...(isDrawnLast ? ofPage : []),
    ...requests.filter(isWriting).slice(0, 1).flatMap(ofRequest),
    ...links.filter(({ kind }) => kind !== "prop").flatMap(ofValue),
    ...(answer?.type === "network_request" ? ofRequest(answer) : []),
    ...ofPage,
    ...(last ? ofStep(last) : []),
    ...[...links, ...(trail?.own ?? [])].flatMap(ofValue),
    ...requests.slice(0, 2).flatMap(ofRequest),
    ...recent.slice(1).flatMap(ofStep),
  ];
}

function ofStep(episode: Episode): Lead[] {
  const { number, action } = episode.step!;
  const element = elementOf(episode);
  return [
    ...(action.state_changes ?? []).flatMap(({ source, path, actions }) =>
      leadTo(
        source,
        `${code(path || "its state", 60)} changed in step ${number}${actions ? ` (action ${code(actions[0]!, 40)})` : ""}`,
      ),
    ),
    ...leadTo(element?.handler, `handled step ${number}`),
    ...episode.effects.flatMap((event) => {
      if (event.type === "navigation") return leadTo(event.source, `changed the address in step ${number}`);
      return event.type === "page_message" && event.answer
        ? leadTo(event.source, `asked the question in step ${number}`)
        : [];
    }),
    ...(action.type === "key"
      ? []
      : leadTo(element && leadingSource(element), `the element used in step ${number}`)),
  ];
}
