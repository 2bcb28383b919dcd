import type { Comparison, Run } from "@showtell/format";
import type { Change } from "../compare/page-changes";
import { withoutCodeSpans } from "../text/markdown";
import { decide } from "./decide";
import type { Findings } from "./findings";

const MAX_CHANGES = 6;

/** What a person is shown of a verdict. Its pictures are paths, as in the findings. */
export function toRun(findings: Findings): Omit<Run, "id" | "at"> {
  const { remarks, problems, otherChanges } = findings;
  const { verdict, rules } = decide(findings);
  const comparisons = remarks.map(({ text, changes, crops }): Comparison => ({
    note: text,
    changes: changes.slice(0, MAX_CHANGES).map(toRow),
    ...crops,
  }));
  const firstLineOf = (text: string): string => withoutCodeSpans(text.split("\n")[0]!);
  return {
    verdict,
    reasons: (rules.at(-1)!.reasons ?? []).map(withoutCodeSpans),
    comparisons,
    problems: [
      ...problems.recorded
        .filter(({ outcome }) => outcome !== "not_seen" && outcome !== "not_counted")
        .map(({ description, outcome }) => ({ text: firstLineOf(description), isGone: outcome === "gone" })),
      ...problems.added.map((text) => ({ text: `New: ${firstLineOf(text)}`, isGone: false })),
    ],
    otherChanges: otherChanges.map(withoutCodeSpans),
    isAnswerable: verdict === "fixed" || verdict === "needs_look",
  };
}

function toRow({ where, property, before, after }: Change): Comparison["changes"][number] {
  return { what: property === "text" ? where : `${where}, ${property}`, before, after };
}
