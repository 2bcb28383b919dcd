// A live server that was not rewound already holds what the session wrote. That excuses some differences, and no others.
import { callOf, isDataRequest } from "../requests/requests";
import { isWrite } from "../requests/writes";
import type { StepResult } from "../script/observations";
import { plainText } from "../text/page-lines";
import type { Experiment } from "./experiment";
import { textsSentIn, whereThePagesDiffer, type Pages, type TextChanges } from "./text-changes";

type LivePages = Pages & { isAllLive: boolean };

const COUNT = /(?<![\p{Sc}\d.,:/-])\d{1,3}(?![\p{Sc}\d.,:/%-])/gu;

/** Those of a step's changes that the data which the session left behind does not explain. */
export function despiteOtherData(
  texts: TextChanges,
  then: StepResult,
  pages: LivePages,
  experiment: Experiment,
): Partial<TextChanges> {
  if (writes(then)) return afterWrite(texts, then, pages, experiment);
  const { lost, gained, left, taken } = whereThePagesDiffer(texts, pages, experiment);
  // A line that neither page has any more was merely never on one of them.
  const lasting = {
    lost,
    gained,
    left: left.filter((line) => pages.now.includes(line)),
    taken: taken.filter((line) => pages.then.includes(line)),
  };
  return mayFollowFromWrites(lasting, experiment) ? {} : lasting;
}

/** Whether a line that a write brought or took is among them, which may move other rows too, or only numbers differ. */
function mayFollowFromWrites(texts: TextChanges, { baseline, replay }: Experiment): boolean {
  const writing = [...baseline.observations.steps, ...replay.steps].filter(writes);
  const touched = new Set(
    writing.flatMap(({ added = [], removed = [] }) => [...added, ...removed].map(wordsOf)),
  );
  const sent = writing.flatMap(textsSentIn);
  const isWritten = (line: string): boolean =>
    touched.has(wordsOf(line)) || sent.some((text) => line.includes(text));
  const { lost, gained } = texts;
  const isRecounted = lost.length > 0 && String(lost.map(wordsOf)) === String(gained.map(wordsOf));
  return writing.length > 0 && (isRecounted || Object.values(texts).flat().some(isWritten));
}

/**
 * What a write brought about must still be there, and only once, though a count may have grown. Where the session
 * answered earlier, the server's older copies come with it, and may not be counted.
 */
function afterWrite(
  { lost, gained, left, taken }: TextChanges,
  then: StepResult,
  { then: page, now, isAllLive }: LivePages,
  { isSame }: Experiment,
): Partial<TextChanges> {
  // An older copy of a line stands in for it, unless the write has brought other words.
  const hasOtherWords =
    isAllLive && gained.some((line) => !then.added?.some((one) => wordsOf(one) === wordsOf(line)));
  const isKept = (line: string): boolean =>
    (!hasOtherWords && now.some((other) => isSame(line, other))) ||
    gained.some((other) => other.replace(COUNT, "") === line.replace(COUNT, ""));
  const sent = textsSentIn(then);
  const isRepeat = (line: string): boolean =>
    isAllLive &&
    Boolean(then.added?.some((one) => isSame(one, line))) &&
    sent.some((text) => line.includes(text));
  return {
    lost: lost.filter((line) => !isKept(line)),
    gained: gained.filter(isRepeat),
    // A new row may push another off the page, as it did in the baseline.
    taken:
      taken.length > left.length ? taken.filter((line) => page.includes(line) && !now.includes(line)) : [],
  };
}

function writes({ events }: StepResult): boolean {
  return events.filter(isDataRequest).some((request) => isWrite(callOf(request)));
}

function wordsOf(line: string): string {
  return plainText(line).replace(/\d+/g, "");
}
