// A change can put the expected text on the page and mend nothing. These are signs of that, and no proof of it.
import { indexOfRemark, stepName, type Experiment } from "../compare/experiment";
import { pageAfter } from "../compare/text-changes";
import type { RemarkView } from "../script/observations";
import { code } from "../text/markdown";
import type { ExpectationCheck } from "./expectation-checks";

/** An expected text that one of the steps brought in the baseline, and that is now on the page before that step. */
export function describeTooEarly(
  { expectation: { has, text }, remark }: ExpectationCheck,
  { plan, baseline, replay }: Experiment,
): string | undefined {
  const wanted = has ?? text;
  if (!wanted || baseline.kind === "recording") return undefined;
  const [then, now] = [baseline.observations, replay].map(({ steps }) => {
    let page: string[] = [];
    return steps.slice(0, indexOfRemark(plan, remark) + 1).map((step) => {
      page = pageAfter(step, page);
      return page.join(" ").split(wanted).length - 1;
    });
  }) as [number[], number[]];
  const brought = then.findIndex((times, index) => index > 0 && times > then[index - 1]!);
  return brought > 0 && now[0]! > then[0]! && now[brought]! <= then[brought]!
    ? `${code(wanted, 60)} is now there from the start, and ${stepName(plan, brought)} used to bring it`
    : undefined;
}

/** What was changed in a list or table no longer matches the rest of it. */
export function describeUnlikeTheRest(then: RemarkView | undefined, now: RemarkView): string | undefined {
  const [before, after] = [then, now].map(
    (view) => view?.snapshot.subjects[0]?.regions.find(({ kind }) => /list|table/.test(kind))?.lines ?? [],
  ) as [string[], string[]];
  const cellsOf = (row: string): string[] => row.split(" | ");
  const bareRow = after.find((row) => !before.includes(row) && cellsOf(row).length === 1);
  const isEveryOtherFull = after.every((row) => row === bareRow || cellsOf(row).length > 1);
  if (bareRow && after.length > before.length && before.length > 1 && isEveryOtherFull)
    return `the new row ${code(bareRow, 60)} lacks the parts that the other rows have`;

  const [was, is] = [then, now].map((view) => view?.elements[0]?.text ?? "") as [string, string];
  const amountOf = (cell: string): number => parseFloat(cell.replace(/[^\d.]/g, ""));
  const formatOf = (cell: string): string => cell.replace(/\d[\d,]*/, "#").replace(/\d/g, "0");
  const isReformatted = amountOf(was) === amountOf(is) && formatOf(was) !== formatOf(is);
  const left = isReformatted && after.flatMap(cellsOf).find((cell) => formatOf(cell) === formatOf(was));
  return left && /\D/.test(left) ? `${code(left, 60)} beside it is still written in the old way` : undefined;
}
