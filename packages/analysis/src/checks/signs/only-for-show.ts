// A change can put the right thing on the page, and mend nothing.
import { hadRecordedAnswers } from "../../compare/behind-the-page";
import { stepName, type Experiment } from "../../compare/experiment";
import { isBrokenValue } from "../../compare/new-effects";
import { createRepairTexts } from "../../compare/repair-texts";
import { changesPage, compareTexts, pageAfter, textsSentIn } from "../../compare/text-changes";
import type { StepResult } from "../../script/observations";
import { code } from "../../text/markdown";
import { withoutValues } from "../../text/page-lines";
import { isMoney } from "../../values/shown";
import { stepsBefore, writesIn, type Objection } from "./objection";

const MAX_NEW_TEXTS = 3;

/** A text that is expected, or else new, used to follow from a step, and is now always there. */
export function isThereFromStart(objection: Objection, experiment: Experiment): string | undefined {
  const { met, changes } = objection;
  const [before, after] = runsUpTo(objection, experiment);
  // On a page that was merely slower to load, everything came with a later step.
  if (2 * (before[0]?.added?.length ?? 0) < (after[0]?.added?.length ?? 0)) return undefined;
  const texts = met.length
    ? expectedTexts(objection)
    : changes.flatMap(
        ({ property, after: text }) => (property === "text" && withoutValues(text ?? "")) || [],
      );
  for (const text of texts.slice(0, MAX_NEW_TEXTS)) {
    const [then, now] = [timesOnPage(text, before), timesOnPage(text, after)];
    const brought = then.findIndex((times, index) => index > 0 && times > then[index - 1]!);
    if (brought > 0 && now[0]! > then[0]! && now[brought]! <= then[brought]!)
      return `${code(text, 60)} is now there from the start, and ${stepName(experiment.plan, brought)} used to bring it`;
  }
  return undefined;
}

/** The expected text was there before the last step that changed the page, and so does not follow from it. */
export function precedesItsStep(objection: Objection, experiment: Experiment): string | undefined {
  const { plan } = experiment;
  const [wanted] = expectedTexts(objection);
  const [before, after] = runsUpTo(objection, experiment);
  const acting = before.findLastIndex(changesPage);
  const [step, result] = [plan.steps[acting], after[acting]];
  if (!wanted || acting < 1 || !result || result.skipped || plan.callsOff(step!)) return undefined;
  const [timesBefore, timesAfter] = timesOnPage(wanted, after).slice(acting - 1);
  if (!timesBefore) return undefined;

  const [quoted, name] = [code(wanted, 60), stepName(plan, acting)];
  if (!changesPage(result)) return `${quoted} was there before ${name}, which no longer changes the page`;
  const was = objection.then?.elements[0]?.text ?? "";
  const isOtherCount =
    !isMoney(was) &&
    /^\D*\d+\D*$/.test(was) &&
    was !== wanted &&
    was.replace(/\d+/, "") === wanted.replace(/\d+/, "");
  return isOtherCount && plan.writes(step!) && timesAfter === timesBefore
    ? `it reads ${quoted} both before and after ${name}, which changes the data`
    : undefined;
}

/** The person pointed at a drawing, and only a text has changed as expected. */
export function leavesDrawing(objection: Objection, { redrawn }: Experiment): string | undefined {
  return objection.isPinpointed && redrawn[objection.number] === false && expectedTexts(objection).length
    ? "the drawing that it points at is as it was"
    : undefined;
}

function expectedTexts({ met }: Objection): string[] {
  return met.flatMap(({ has, text }) => (has ?? text) || []);
}

/** The steps of the baseline and of the replay. A recording lists too little of each step's text, and gives none. */
function runsUpTo({ lastStep }: Objection, { baseline, replay }: Experiment): [StepResult[], StepResult[]] {
  const count = baseline.kind === "recording" ? 0 : lastStep + 1;
  return [baseline.observations.steps.slice(0, count), replay.steps.slice(0, count)];
}

/** How often a text is on the page after each step. */
function timesOnPage(text: string, steps: StepResult[]): number[] {
  let page: string[] = [];
  return steps.map((step) => {
    page = pageAfter(step, page);
    return page.map(withoutValues).join(" ").split(text).length - 1;
  });
}

/** What was changed in a list or table no longer matches the rest of it. */
export function isUnlikeTheRest({ then, now }: Objection): string | undefined {
  const [before, after] = [then, now].map(
    (view) => view?.snapshot.subjects[0]?.regions.find(({ kind }) => /list|table/.test(kind))?.lines ?? [],
  ) as [string[], string[]];
  const cellsOf = (row: string): string[] => row.split(" | ").filter(Boolean);

  const bareRow = after.find((row) => !before.includes(row) && cellsOf(row).length === 1);
  const isEveryOtherFull = after.every((row) => row === bareRow || cellsOf(row).length > 1);
  if (bareRow && after.length > before.length && before.length > 1 && isEveryOtherFull)
    return `the new row ${code(bareRow, 60)} lacks the parts that the other rows have`;

  const emptied = before.find((row, index) => {
    const [cells, left] = [cellsOf(row), cellsOf(after[index] ?? "")];
    const isSameRow = left.length > 0 && left.every((cell) => cells.includes(cell));
    return isSameRow && left.length < cells.length && !isBrokenValue(row);
  });
  if (emptied) return `the row ${code(emptied, 60)} has lost a cell`;

  const [was, is] = [then, now].map((view) => view?.elements[0]?.text ?? "") as [string, string];
  const amountOf = (cell: string): number => parseFloat(cell.replace(/[^\d.]/g, ""));
  const formatOf = (cell: string): string => cell.replace(/\d[\d,]*/, "#").replace(/\d/g, "0");
  const isReformatted = amountOf(was) === amountOf(is) && formatOf(was) !== formatOf(is);
  const old = isReformatted && after.flatMap(cellsOf).find((cell) => formatOf(cell) === formatOf(was));
  return old && /\D/.test(old) ? `${code(old, 60)} beside it is still written in the old way` : undefined;
}

/** A value that was a little off is now right, and a later step shows the same field off in the same way. */
export function isMendedInOnePlace(objection: Objection, experiment: Experiment): string | undefined {
  const { plan, baseline, replay } = experiment;
  const repair = createRepairTexts(experiment, true);
  for (const { then, now } of stepsBefore(objection, experiment))
    repair.learn(compareTexts(then, now, experiment));
  for (const [index, { added = [] }] of replay.steps.entries()) {
    const before = index > objection.lastStep ? baseline.observations.steps[index]?.added : [];
    const missed = added.find((line) => before?.includes(line) && repair.hasMissed(line));
    if (missed)
      return `${stepName(plan, index)} still shows ${code(missed, 100)}, which is off in the same way`;
  }
  return undefined;
}

/** A step that wrote in the baseline puts a text on the page as if it were saved, and nothing sends it. */
export function showsUnsentText(objection: Objection, experiment: Experiment): string | undefined {
  const { session, plan } = experiment;
  const steps = stepsBefore(objection, experiment);
  const earlier = session.events.filter(({ t }) => t <= objection.remark.t);
  const shows = ({ added = [] }: StepResult, text: string): boolean =>
    added.some((line) => withoutValues(line).includes(text));
  const isKnownToServer = (text: string): boolean =>
    steps.some(({ now }) => textsSentIn(now).some((sent) => sent.includes(text))) ||
    earlier.some((event) => "response_body" in event && event.response_body?.includes(text));
  const typed = hadRecordedAnswers(objection.number, experiment)
    ? earlier.flatMap((event) => (event.type === "input" && event.value?.trim()) || [])
    : [];

  for (const { index, then, now } of steps.filter((step) => writesIn(step.then).length)) {
    const wasSent = writesIn(now).length ? [] : textsSentIn(then).filter((text) => shows(then, text));
    const neverSent = typed.filter(
      (text) => /\p{L}{3}/u.test(text) && !shows(then, text) && !isKnownToServer(text),
    );
    const shown = [...wasSent, ...neverSent].find((text) => shows(now, text));
    if (shown) return `${stepName(plan, index)} shows ${code(shown, 60)}, and does not send it`;
  }
  return undefined;
}
