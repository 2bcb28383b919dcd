// A repair may change what the server stores only in ways that show on the page. No value is quoted: any may be secret.
import type { Experiment } from "../compare/experiment";
import { compareTexts } from "../compare/text-changes";
import { looksMadeUp, type Row, type RowChange } from "../differences/rows";
import { code } from "../text/markdown";
import { likenessTo } from "../values/shown";

type Value = Row[string] | undefined;

const MIN_TELLING = 3;

/** A sentence for each way in which the rewound server's data ends up otherwise than in the recording, unseen. */
export function findOtherData(experiment: Experiment): string[] {
  const { baseline, replay, rowChanges = [], isLikeRecorded } = experiment;
  if (!rowChanges.length || replay.failure) return [];
  const cells = replay.steps
    .flatMap((now, index) => {
      const then = baseline.observations.steps[index];
      return then ? Object.values(compareTexts(then, now, experiment)).flat() : [];
    })
    .flatMap((line) => line.toLowerCase().split(" | "));
  const likenesses = [...new Set(cells)].map(likenessTo);
  const isTelling = (value: Value): value is string =>
    typeof value === "string" && value.length >= MIN_TELLING && !looksMadeUp(value);
  const isShown = (value: Value): boolean =>
    isTelling(value)
      ? cells.some((cell) => cell.includes(value.toLowerCase())) ||
        likenesses.some((likeness) => likeness(value))
      : typeof value === "number" && likenesses.some((likeness) => likeness(value));
  const namesOf = (row: Row): string[] => Object.values(row).filter(isTelling);
  // Rows share their status and their category, and seldom their longest text.
  const isOnPage = (row: Row): boolean =>
    isShown(
      namesOf(row)
        .filter((text) => /\p{L}/u.test(text))
        .sort((a, b) => b.length - a.length)[0],
    ) ||
    (namesOf(row).length > 0 && namesOf(row).filter(isShown).length > namesOf(row).length / 2);

  function describe({ table, recorded, replayed, wasWritten }: RowChange): string | undefined {
    const row = (recorded ?? replayed)!;
    if (!recorded || !replayed)
      return namesOf(row).length && !isOnPage(row)
        ? `${code(table, 80)} ${recorded ? "lacks a row that the recording left there" : "has a row that the recording did not leave there"}`
        : undefined;
    const isOwn = wasWritten || isOnPage(row);
    const field = Object.keys({ ...recorded, ...replayed }).find((name) => {
      const [then, now] = [recorded[name], replayed[name]];
      const isNoise = (looksMadeUp(then) && looksMadeUp(now)) || isLikeRecorded(String(then), String(now));
      // A page seldom shows a number or a flag as it is stored.
      const isRecounted = isOwn && typeof now === typeof then && /number|boolean/.test(typeof now);
      return then !== now && !isNoise && !isRecounted && !isShown(now) && !(isOwn && (then ?? "") === "");
    });
    return (
      field &&
      `${code(table, 80)} has a row with ${(replayed[field] ?? "") === "" ? "no" : "another"} ${code(field, 40)}`
    );
  }

  const found = new Set(rowChanges.flatMap((change) => describe(change) ?? []));
  return [...found].map((change) => `in the server's data, ${change}, and the page does not show that`);
}
