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
import { functionLeads } from "./function-leads";

/** A place to open, and why. */
type Lead = [where: string, why: string, isOnServer?: boolean];

const MAX_LEADING_ELEMENTS = 8;
/** How many of the steps before a remark are searched for its cause. */
const RECENT_STEPS = 4;
/** So many of a replay's functions come first. The others follow the element. */
const LEADING_FUNCTIONS = 3;

/** The places to open: what threw, what a replay found likeliest, the elements in question, and what led up to them. */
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
  const addFile = (lead: Lead): unknown =>
    [...leads.keys()].some((where) => fileOf(where) === fileOf(lead[0])) || add(lead);
  const failures = problems.filter((problem) => !isFreeze(problem));
  const ranked = [
    ...readings.map(({ remark, number }) =>
      functionLeads(remark.id, events, episodes, readings.length > 1 ? ` (remark ${number})` : ""),
    ),
    ...failures.map(({ episode }) => functionLeads(episode.step?.action.id, events, episodes)),
  ];
  const causes = readings.flatMap((reading) => ofCauses(reading, episodes, events, wording));

  failures.flatMap(ofErrors).forEach(add);
  // A text that is measured to be too faint or cut off needs no ranking.
  readings
    .filter(({ remark: { elements } }) => elements.some((one) => one.obscured?.origin ?? isHardToRead(one)))
    .flatMap(ofSubjects)
    .forEach(add);
  // By turns, so that each remark's best comes before any second best.
  for (let place = 0; place < LEADING_FUNCTIONS; place++)
    for (const lead of ranked.flatMap((list) => list.slice(place, place + 1)))
      if (!place || leads.size < LEADING_FUNCTIONS) add(lead);
  failures.flatMap((problem) => ofProblem(problem, events, wording)).forEach(add);
  // A replay does not see the server run, so what the dev server saw there takes the next places.
  if (ranked.flat().length)
    causes
      .filter(([, , isOnServer]) => isOnServer)
      .slice(0, 2)
      .forEach(addFile);
  readings.flatMap(ofSubjects).forEach(add);
  [...ranked.flat(), ...causes].forEach(addFile);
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
  return leads.map(([source, why]) => [place(source), why, true]);
}

function whenOf({ step, t }: Episode): string {
  return step ? `after step ${step.number}` : `at ${clock(t)}`;
}

function ofErrors({ episode, evidence }: Problem): Lead[] {
  const [when, shown] = [whenOf(episode), evidence.slice(0, MAX_EVIDENCE)];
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
  ];
}

function ofProblem({ episode, evidence, kind }: Problem, events: SessionEvent[], wording: Wording): Lead[] {
  const [when, element] = [whenOf(episode), elementOf(episode)];
  const used = `the ${name(element?.role ?? "element")} used in step ${episode.step?.number}`;
  return [
    ...evidence.slice(0, MAX_EVIDENCE).flatMap((event) => {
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
  /** With no line on the server, the one that asked it is the nearest to it. */
  const ofAnswer = (request: RequestEvent): Lead[] => {
    const [first, ...rest] = ofRequest(request);
    return first && !first[2] && !request.server
      ? [[first[0], `${first[1]}, whose answer holds the value`, true], ...rest]
      : ofRequest(request);
  };
  const ofValue = ({ source, path, matches }: HeldValue): Lead[] =>
    leadTo(
      source,
      `holds ${code(path, 60)}, ${matches ? `which matches remark ${number}'s element` : "which its component uses"}`,
    );

  return [
    ...(remark.elements[0]?.calls ?? []).flatMap((call) =>
      leadTo(call.source, `${code(call.function, 40)}, which that element's markup calls`),
    ),
    ...(isDrawnLast ? ofPage : []),
    ...requests.filter(isWriting).slice(0, 1).flatMap(ofRequest),
    ...links.filter(({ kind }) => kind !== "prop").flatMap(ofValue),
    ...(answer?.type === "network_request" ? ofAnswer(answer) : []),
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
