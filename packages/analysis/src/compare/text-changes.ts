// How the text that a step brings and takes away differs between the baseline and the replay.
import { unpairedLines } from "../differences/in-lines";
import { isDataRequest } from "../requests/requests";
import type { StepResult } from "../script/observations";
import { code } from "../text/markdown";
import { withoutValues } from "../text/page-lines";
import { readBody } from "../values/bodies";
import { fieldsIn } from "../values/find";
import type { Experiment } from "./experiment";
import { messagesOf } from "./noise";

/** The texts that one step brought or took away in only one of two replays. */
export interface TextChanges {
  lost: string[];
  gained: string[];
  /** The baseline took these off the page, and the replay does not. */
  left: string[];
  /** The replay takes these off the page, and the baseline did not. */
  taken: string[];
}

/** The lines of the baseline's page, and of the replay's. */
export interface Pages {
  then: string[];
  now: string[];
}

export const HAS_SECONDS = /\d+:\d\d:\d\d/;

export function pageAfter(
  { added = [], removed = [] }: Partial<StepResult> = {},
  before: string[],
): string[] {
  const page = [...before, ...added];
  for (const line of removed) if (page.includes(line)) page.splice(page.indexOf(line), 1);
  return page;
}

/** The words that a step sent to the server, such as a comment or a name. */
export function textsSentIn({ events }: StepResult): string[] {
  return events
    .filter(isDataRequest)
    .flatMap(({ request_body = "" }) => fieldsIn(readBody(request_body)))
    .flatMap(({ value }) => (typeof value === "string" && /\p{L}{3}/u.test(value) ? value : []));
}

export function compareTexts(
  then: StepResult,
  now: StepResult,
  { baseline, isSame }: Experiment,
): TextChanges {
  const isSteady = (line: string): boolean => !baseline.noise?.lines.includes(line);
  const split = (before: string[], after: string[]): [string[], string[]] =>
    unpairedLines(before, after, isSame).map((lines) => lines.filter(isSteady)) as [string[], string[]];
  const [before, after] = [then, now].map(withoutTicks) as [StepResult, StepResult];
  const textsOf = (step: StepResult): string[] => [...(step.added ?? []), ...new Set(messagesOf(step))];
  const [lost, gained] = split(textsOf(before), textsOf(after));
  const [left, taken] = split(before.removed ?? [], after.removed ?? []);
  return { lost, gained, left, taken };
}

/** A clock that ticks at the edge of a step may do so within it in one replay, and just after it in the other. */
function withoutTicks({ added = [], removed = [], ...step }: StepResult): StepResult {
  const apartFrom = (lines: string[], others: string[]): string[] =>
    lines.filter(
      (line) =>
        !HAS_SECONDS.test(line) ||
        !others.some((other) => other.replace(HAS_SECONDS, "") === line.replace(HAS_SECONDS, "")),
    );
  return { ...step, added: apartFrom(added, removed), removed: apartFrom(removed, added) };
}

/** What is typed into a field does not count, and neither does a clock. */
export function changesPage(step: StepResult): boolean {
  const { added = [], removed = [] } = withoutTicks(step);
  const wordsOf = (lines: string[]): string => lines.map(withoutValues).join("").replace(/\s/g, "");
  return wordsOf(added) !== wordsOf(removed);
}

/** A step need not bring what the repair had already left on the page. */
export function whereThePagesDiffer(
  texts: TextChanges,
  { then, now }: Pages,
  { isSame }: Experiment,
): TextChanges {
  const [onlyThen, onlyNow] = unpairedLines(then, now, isSame);
  const isScarcer = (line: string): boolean => onlyThen.includes(line);
  const isCommoner = (line: string): boolean => onlyNow.includes(line);
  return {
    lost: texts.lost.filter(isScarcer),
    gained: texts.gained.filter(isCommoner),
    left: texts.left.filter((line) => !then.includes(line) || isCommoner(line)),
    taken: texts.taken.filter((line) => !now.includes(line) || isScarcer(line)),
  };
}

export function describeTexts(
  { lost = [], gained = [], left = [], taken = [] }: Partial<TextChanges>,
  isOfRepair: (line: string) => boolean,
): string | undefined {
  const [before, after, kept, gone] = [lost, gained, left, taken].map((lines) => {
    const line = lines.find((one) => !isOfRepair(one));
    return line && code(line, 100);
  });
  if (before) return after ? `shows ${after}, and showed ${before}` : `no longer shows ${before}`;
  if (after) return `now also shows ${after}`;
  return kept ? `no longer takes ${kept} off the page` : gone && `now takes ${gone} off the page`;
}
