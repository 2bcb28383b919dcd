import { type Comparison, type Run, type RunAnswer } from "@showtell/format";
import type { Approval } from "../checks/approval";
import type { Experiment } from "../compare/experiment";
import type { Change } from "../compare/page-changes";
import { oneLine, plain } from "../report/captions";
import { code } from "../text/markdown";
import { decide } from "./decide";
import type { Findings } from "./findings";

const MAX_CHANGES = 6;
const YES: Approval = { isRight: true, text: "", at: "", from: "page", differences: [] };

/** What a person is shown of a verdict. Its pictures are paths, as in the findings. */
export function toRun(findings: Findings, { baseline, replay }: Experiment): Omit<Run, "id" | "at"> {
  const { remarks, problems, otherChanges, approval } = findings;
  const { verdict, rules } = decide(findings);
  const comparisons = remarks.map(({ text, changes, crops }): Comparison => ({
    note: text,
    changes: changes.slice(0, MAX_CHANGES).map(toRow),
    ...crops,
  }));
  const ofPage = { changes: [], before: baseline.observations.picture, after: replay.picture };
  const firstLineOf = (text: string): string => plain(text.split("\n")[0]!);
  return {
    verdict,
    reasons: (rules.at(-1)!.reasons ?? []).map(plain),
    comparisons: replay.picture ? [...comparisons, ofPage] : comparisons,
    problems: [
      ...problems.recorded
        .filter(({ outcome }) => outcome !== "not_seen" && outcome !== "not_counted")
        .map(({ description, outcome }) => ({ text: firstLineOf(description), isGone: outcome === "gone" })),
      ...problems.added.map((text) => ({ text: `New: ${firstLineOf(text)}`, isGone: false })),
    ],
    otherChanges: otherChanges.map(plain),
    answer: approval && verdict === "fixed" ? { ...answerOf(approval), isEarlier: true } : undefined,
    isAnswerable: decide({ ...findings, approval: YES }).verdict === "fixed",
  };
}

function answerOf({ differences, ...answer }: Approval): RunAnswer {
  return answer;
}

function toRow({ where, property, before, after }: Change): Comparison["changes"][number] {
  return {
    what: where === "element" ? property : property === "text" ? where : `${where}, ${property}`,
    before,
    after,
  };
}

/** For a terminal. `folder` holds its pictures. */
export function describeRun({ comparisons, problems, otherChanges }: Run, folder: string): string {
  const shown = (text: string | null): string => (text === null ? "none" : code(text, 160));
  return [
    ...comparisons.flatMap(({ note, changes, before, after }) => [
      note ? code(note, 400) : "The page",
      ...changes.map(
        (change) => `- ${oneLine(change.what)}: ${shown(change.before)} → ${shown(change.after)}`,
      ),
      ...Object.entries({ before, after }).flatMap(([when, name]) =>
        name ? `- ${when}: ${folder}/${name}` : [],
      ),
    ]),
    ...problems.map(({ text, isGone }) => `${isGone ? "Gone" : "Still there"}: ${text}`),
    ...otherChanges.map((change) => `Also: ${change}`),
  ].join("\n");
}
