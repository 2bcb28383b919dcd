import { isWithheld } from "@showtell/redact";
import { requestName } from "../compare/account";
import { recordedNewLines, recordingAsBaseline } from "../compare/baseline";
import { stepName, type Subject } from "../compare/experiment";
import { comparePage } from "../compare/page-changes";
import { isObjection, isPinpointed } from "../expectations/bind";
import type { NumberedRemark } from "../plan/plan";
import { hasUsableSnapshot } from "../plan/remark-targets";
import { isNarration } from "../remarks/bind";
import { pathOf, pathPattern, withoutOrigin } from "../requests/addresses";
import { isDataRequest } from "../requests/requests";
import type { Observations } from "../script/observations";
import { code } from "../text/markdown";
import type { SameText } from "../text/same-text";
import { hasProblem, isThrown } from "./problems";

export interface Reproduction {
  /** Whether the session has anything that a replay could reproduce. */
  hasChecks: boolean;
  /** A sentence for each part of the bug that the replay lacks. */
  missing: string[];
  /** Where it first went otherwise than the recording, if anything is missing. */
  partedAt?: string;
}

/** The share of the page's lines, apart from those that the steps brought, which may differ: a page is seldom quite the same. */
const OTHER_LINES = 0.1;

/** Whether a replay of the code as recorded goes wrong as the recording did. */
export function findReproduction(subject: Subject, seen: Observations, isSame: SameText): Reproduction {
  const { session, plan, boundExpectations } = subject;
  const objections = plan.steps
    .flatMap(plan.remarksAfter)
    .filter(
      ({ remark }) => isObjection(remark, session) && (remark.via === "typed" || !isNarration(remark.text)),
    );
  // A warning is often logged once for a page, and a freeze depends on the machine.
  const lacking = plan.problems.flatMap((problem, index) =>
    hasProblem(problem, seen, plan) ? [] : { problem, index },
  );
  const hasNone = !objections.length && lacking.length === plan.problems.length;
  const missing = [
    ...(seen.failure ? [`${seen.failure.step} could not be done: ${code(seen.failure.why, 300)}`] : []),
    ...lacking
      .filter(
        ({ problem: { kind, evidence } }) =>
          kind === "dead_click" ||
          evidence.some(isThrown) ||
          (hasNone && evidence.some(({ type }) => type !== "long_task")),
      )
      .map(({ index }) => `problem ${index + 1} did not happen`),
    ...objections.flatMap((numbered) => differenceAt(numbered, subject, seen, isSame) ?? []),
  ];
  const hasChecks = objections.length + plan.problems.length + boundExpectations.length > 0;
  return { hasChecks, missing, partedAt: missing.length ? findParting(subject, seen, isSame) : undefined };
}

/** How a replay of the recorded code differs from the recording, in anything that both have seen. */
export function findMismatch(subject: Subject, seen: Observations, isSame: SameText): string | undefined {
  const { steps, remarksAfter } = subject.plan;
  return (
    (seen.failure && `${seen.failure.step} could not be done: ${seen.failure.why}`) ??
    findOtherStep(
      subject,
      seen,
      isSame,
      seen.steps.flatMap(({ added = [] }) => added),
    ) ??
    findReproduction(subject, seen, isSame).missing[0] ??
    steps.flatMap(remarksAfter).flatMap((remark) => differenceAt(remark, subject, seen, isSame) ?? [])[0]
  );
}

function differenceAt(
  { remark, number }: NumberedRemark,
  { session, plan }: Subject,
  seen: Observations,
  isSame: SameText,
): string | undefined {
  const view = seen.remarks[number];
  if (!view) return undefined;
  const snapshot = hasUsableSnapshot(remark) ? remark.snapshot : undefined;
  const { about = [] } = comparePage(remark.elements, snapshot, isPinpointed(remark, session), view, isSame);
  // Another browser, or another screen, draws the same page a little differently.
  const texts = about.filter(({ property }) => /^(?:text|order|count|presence)$/.test(property));
  const brought = new Set(recordedNewLines(recordingAsBaseline(session, plan).observations.steps));
  const isMany = texts.length > OTHER_LINES * (snapshot?.page.lines.length ?? 0);
  const telling = texts.find(
    ({ where, property, before }) =>
      isMany || /^(?:element|row)$/.test(where) || property !== "text" || brought.has(before!),
  );
  if (!telling) return undefined;
  const shown = (text: string | null): string => (text === null ? "nothing" : code(text, 100));
  return `at remark ${number} the ${telling.where} has ${shown(telling.after)}, where the recording has ${shown(telling.before)}`;
}

/** The first step that got another input than in the recording, or came out otherwise. It may show any line of `shown`. */
function findOtherStep(
  { session, plan }: Subject,
  seen: Observations,
  isSame: SameText,
  shown: string[] = [],
): string | undefined {
  const recorded = recordingAsBaseline(session, plan).observations.steps;
  const asked = new Set(
    seen.steps
      .flatMap(({ events }) => events)
      .filter(isDataRequest)
      .map(({ url }) => pathPattern(url)),
  );
  for (const [index, now] of seen.steps.entries()) {
    const then = recorded[index]!;
    shown.push(...(now.added ?? []));
    const foreign = now.events.find(
      (event) => event.by && event.by !== "session" && "url" in event && !seen.blocked.includes(event.url),
    );
    const unasked = then.events.filter(isDataRequest).find(({ url }) => !asked.has(pathPattern(url)));
    const unshown = recordedNewLines([then]).find(
      (line) => !line.endsWith("…") && !shown.some((other) => isSame(line, other) || other.includes(line)),
    );
    const difference =
      (foreign?.type === "network_request" &&
        `the session holds no answer to ${code(requestName(foreign))}, and ${foreign.by === "server" ? "the live server gave one" : "no server gave one"}`) ||
      (now.skipped && `it could not be done: ${code(now.skipped, 200)}`) ||
      (pathOf(now.url) !== pathOf(then.url) &&
        !isWithheld(then.url) &&
        `it led to ${code(withoutOrigin(now.url))}`) ||
      (unasked && `the app did not ask for ${code(requestName(unasked))}`) ||
      (unshown && `the page did not show ${code(unshown, 100)}`);
    if (difference) return `in ${stepName(plan, index)}: ${difference}`;
  }
  return undefined;
}

function findParting(subject: Subject, seen: Observations, isSame: SameText): string {
  const step = findOtherStep(subject, seen, isSame);
  if (step) return `It parted from the recording ${step}.`;
  const lost = subject.session.info.not_captured.filter(({ what }) =>
    /bodies|stored values|IndexedDB|keys|events/.test(what),
  );
  if (lost.length)
    return `The session lacks some inputs: ${lost.map(({ what, why }) => `${what} (${why})`).join("; ")}.`;
  if (subject.session.info.looked_back?.from_page_load)
    return "It had all the recorded inputs since the page load, so the cause may lie in their timing, or in code that has changed since.";
  return "It had all the recorded inputs, so the cause may lie in what the page held in memory before the recording began.";
}
