// The records that the server sent say what a list or a row can rightly show.
import { hadRecordedAnswers } from "../../compare/behind-the-page";
import type { Experiment } from "../../compare/experiment";
import { pathOf, withoutOrigin } from "../../requests/addresses";
import { isDataRequest } from "../../requests/requests";
import type { RemarkView, StepResult } from "../../script/observations";
import { code } from "../../text/markdown";
import { readAnswer, readBody } from "../../values/bodies";
import { fieldsIn, isTelling } from "../../values/find";
import { idOf } from "../../values/json";
import { listsIn, type List } from "../../values/lists";
import { likenessTo, NEARLY } from "../../values/shown";
import { stepsBefore, writesIn, type Objection } from "./objection";

const MAX_ANSWERS = 30;
const COUNTS_ALL = /total|count/i;

/** What was pointed at now has the name of another record, and the rest is still that of the first. */
export function isMixOfTwoRecords(objection: Objection, experiment: Experiment): string | undefined {
  const { then, now } = objection;
  const [before, after] = [then?.elements[0]?.text, now.elements[0]?.text];
  if (!before || !after || before === after) return undefined;
  const steps = stepsBefore(objection, experiment);
  const hadValue = holdsValue(
    then!,
    steps.map((step) => step.then),
  );
  const hasValue = holdsValue(
    now,
    steps.map((step) => step.now),
  );

  for (const { items } of answeredLists(objection, experiment)) {
    const [first, second] = [before, after].map((text) => onlyRecordShownBy(text, items));
    if (!first || !second || first.record === second.record || first.name !== second.name) continue;
    const others = fieldsIn(second.record);
    const leftOver = fieldsIn(first.record).find(({ name, value }) => {
      const other = others.find((field) => field.name === name)?.value;
      const isOwn = name !== first.name && isTelling(value) && isTelling(other) && value !== other;
      return isOwn && hadValue(value) && hasValue(value) && !hasValue(other);
    });
    if (leftOver)
      return `it now reads ${code(after, 60)}, and still has the ${code(leftOver.name, 40)} of ${code(before, 60)}`;
  }
  return undefined;
}

/** The page asks for the same part of a long list as before, and now sorts or sifts that part alone. */
export function reworksOnePage(objection: Objection, experiment: Experiment): string | undefined {
  const { number, then, now } = objection;
  const [before, after] = [rowsAt(then), rowsAt(now)];
  const steps = stepsBefore(objection, experiment);
  const [askedThen, askedNow] = (["then", "now"] as const).map((side) =>
    String(
      steps.flatMap((step) => step[side].events.filter(isDataRequest).map(({ url }) => withoutOrigin(url))),
    ),
  );
  if (!before || !after || askedThen !== askedNow || !hadRecordedAnswers(number, experiment))
    return undefined;
  const isSifted = after.count! < before.count!;
  const isSorted = after.lines.length === before.lines.length && String(after.lines) !== String(before.lines);
  const isReworked = (isSifted || isSorted) && after.lines.every((line) => before.lines.includes(line));
  const list = answeredLists(objection, experiment).find(({ items }) => items.length === before.count);
  const [, total] =
    Object.entries(list?.holder ?? {}).find(
      ([name, value]) => COUNTS_ALL.test(name) && typeof value === "number" && value > before.count!,
    ) ?? [];
  return isReworked && total
    ? `it only sorts or sifts the ${before.count} rows that were loaded, and the server has ${total}`
    : undefined;
}

/** The last step deleted a record, and its row is on the page as it was. */
export function keepsDeletedRow(objection: Objection, experiment: Experiment): string | undefined {
  const { then, now, isPinpointed } = objection;
  const last = stepsBefore(objection, experiment).at(-1);
  const deletion = last && writesIn(last.now).find(({ method }) => method === "DELETE");
  if (!deletion || !then || isPinpointed) return undefined;
  const id = pathOf(deletion.url).split("/").at(-1);
  const isDeleted = (item: unknown): boolean => String(idOf(item)) === id;
  const records =
    answeredLists(objection, experiment).find(({ items }) => items.some(isDeleted))?.items ?? [];
  const isItsRow = (line: string): boolean => {
    const shown = records.map(
      (item) => fieldsIn(item).filter(({ value }) => isTelling(value) && line.includes(`${value}`)).length,
    );
    const own = shown[records.findIndex(isDeleted)] ?? 0;
    return own > 1 && shown.filter((count) => count >= own).length === 1;
  };
  const row = then.snapshot.page.lines.find(
    (line) => now.snapshot.page.lines.includes(line) && isItsRow(line),
  );
  return row && `${code(row, 60)} was deleted, and is still on the page`;
}

/** The lists of records that the session holds up to a remark, the latest first. */
function answeredLists({ remark }: Objection, { session }: Experiment): List[] {
  return session.events
    .filter(({ t }) => t <= remark.t)
    .flatMap((event) => ("response_body" in event && event.response_body) || [])
    .slice(-MAX_ANSWERS)
    .reverse()
    .flatMap((body) => listsIn(readAnswer(body)));
}

/** The one record of a list that has a field which this text shows. */
function onlyRecordShownBy(text: string, records: unknown[]): { record: unknown; name: string } | undefined {
  const likeness = likenessTo(text);
  const found = records.flatMap((record) => {
    const field = fieldsIn(record).find(({ value }) => isTelling(value) && likeness(value) > NEARLY);
    return field ? { record, name: field.name } : [];
  });
  return found.length === 1 ? found[0] : undefined;
}

/** Whether a value is in the row or dialog of a remark's element, or in a write that carries the element's text. */
function holdsValue({ elements, snapshot }: RemarkView, steps: StepResult[]): (value: unknown) => boolean {
  const around = snapshot.subjects[0]?.regions.find(({ kind }) => kind === "row" || kind === "dialog");
  const sent = steps
    .flatMap(writesIn)
    .map(({ request_body = "" }) => fieldsIn(readBody(request_body)).map(({ value }) => value))
    .filter((values) => values.includes(elements[0]!.text))
    .flat();
  return (value) => sent.includes(value) || Boolean(around?.lines.some((line) => line.includes(`${value}`)));
}

/** The list or table at a remark, or else the page, with how many rows it has. */
function rowsAt(view?: RemarkView): { lines: string[]; count?: number } | undefined {
  const regions = [...(view?.snapshot.subjects[0]?.regions ?? view?.remains ?? []), view?.snapshot.page];
  return regions.find((region) => region?.count && /list|table|page$/.test(region.kind));
}
