// A change can meet an expectation and mend nothing. These are signs of that, and no proof of it.
import { indexOfRemark, stepName, type Experiment } from "../compare/experiment";
import { isBrokenValue } from "../compare/new-effects";
import { pageAfter, textsSentIn, withoutTicks } from "../compare/text-changes";
import type { StepResult } from "../script/observations";
import { code } from "../text/markdown";
import { withoutValues } from "../text/page-lines";
import { isMoney } from "../values/shown";
import type { ExpectationCheck } from "./expectation-checks";
import type { Views } from "./remark-evidence";

/** Why an expectation that is met may be met only for show. */
export function describeDoubt(
  { expectation: { has, text, unsent }, remark }: ExpectationCheck,
  views: Views,
  experiment: Experiment,
): string | undefined {
  const wanted = has ?? text;
  const last = indexOfRemark(experiment.plan, remark);
  if (wanted) return describeTooEarly(wanted, last, views, experiment) ?? describeUnlikeTheRest(views);
  return unsent && describeShownUnsent(last, experiment);
}

/** The expected text does not depend on the step that it should follow from. */
function describeTooEarly(
  wanted: string,
  last: number,
  views: Views,
  { plan, baseline, replay }: Experiment,
): string | undefined {
  if (baseline.kind === "recording") return undefined;
  const [before, after] = [baseline.observations, replay].map(({ steps }) => steps.slice(0, last + 1));
  const [then, now] = [timesOnPage(wanted, before!), timesOnPage(wanted, after!)];
  const [quoted, nameOf] = [code(wanted, 60), (index: number) => stepName(plan, index)];

  const brought = then.findIndex((times, index) => index > 0 && times > then[index - 1]!);
  if (brought > 0 && now[0]! > then[0]! && now[brought]! <= then[brought]!)
    return `${quoted} is now there from the start, and ${nameOf(brought)} used to bring it`;

  const acting = before!.findLastIndex(changesPage);
  const step = plan.steps[acting];
  if (acting < 1 || !now[acting - 1] || !after![acting] || after![acting].skipped || plan.callsOff(step!))
    return undefined;
  if (!changesPage(after![acting]))
    return `${quoted} was there before ${nameOf(acting)}, which no longer changes the page`;
  const was = views.then?.elements[0]?.text ?? "";
  const isOtherCount =
    !isMoney(was) &&
    /^\D*\d+\D*$/.test(was) &&
    was !== wanted &&
    was.replace(/\d+/, "") === wanted.replace(/\d+/, "");
  return isOtherCount && plan.writes(step!) && now[acting] === now[acting - 1]
    ? `it reads ${quoted} both before and after ${nameOf(acting)}, which changes the data`
    : undefined;
}

/** How often a text is on the page after each step. */
function timesOnPage(text: string, steps: StepResult[]): number[] {
  let page: string[] = [];
  return steps.map((step) => {
    page = pageAfter(step, page);
    return page.map(withoutValues).join(" ").split(text).length - 1;
  });
}

/** What is typed into a field does not count. */
function changesPage(step: StepResult): boolean {
  const { added = [], removed = [] } = withoutTicks(step);
  const wordsOf = (lines: string[]): string => lines.map(withoutValues).join("").replace(/\s/g, "");
  return wordsOf(added) !== wordsOf(removed);
}

/** What was changed in a list or table no longer matches the rest of it. */
function describeUnlikeTheRest({ then, now }: Views): string | undefined {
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

/** A step has stopped sending something, and still puts it on the page as it did. */
function describeShownUnsent(last: number, { plan, baseline, replay }: Experiment): string | undefined {
  for (const [index, now] of replay.steps.slice(0, last + 1).entries()) {
    const then = baseline.observations.steps[index];
    const shown = (then ? textsSentIn(then) : []).find(
      (text) =>
        !textsSentIn(now).includes(text) &&
        [then!, now].every(({ added }) => added?.some((line) => withoutValues(line).includes(text))),
    );
    if (shown) return `${stepName(plan, index)} still shows ${code(shown, 60)}, which it no longer sends`;
  }
  return undefined;
}
