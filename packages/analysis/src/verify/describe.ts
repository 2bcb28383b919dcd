import { code, EVIDENCE_NOTICE, name, numbered, plural, sections } from "../report/markdown";
import type { Basis } from "./basis";
import type { ExpectationCheck } from "./expectation-checks";
import type { CheckedRemark, Findings } from "./findings";
import type { Change } from "./page-changes";
import { isUnmet, type RemarkOutcome } from "./remarks";
import type { Verdict } from "./verdict";

/** The findings that the verdict rests on. */
export interface Result extends Findings {
  verdict: Verdict;
  url: string;
  basis: Basis;
  /** Each replay that was made. */
  runs: { answers: Basis["answers"]; verdict: Verdict; seconds: number; folder: string }[];
  /** How the replay differed from what the person did. */
  notes: string[];
}

const HEADINGS: Record<Verdict, string> = {
  fixed: "Fixed",
  needs_look: "Needs a look: a replay cannot tell whether all is as the person wanted",
  not_fixed: "Not fixed",
  incomplete: "Incomplete: the replay proves nothing yet",
};
const PROBLEM_WORDS = {
  gone: "Gone",
  remains: "Still there",
  not_checked: "Not checked",
  not_seen: "Not seen this time, which proves nothing of a freeze",
  mocked: "Not checked, since the mock answered",
};
const REMARK_WORDS: Record<RemarkOutcome, string> = {
  as_asked: "As asked",
  kept: "Kept",
  unchanged: "Unchanged",
  wrong_way: "Changed, but not as asked",
  not_kept: "Was to be kept, and has changed",
  needs_look: "Needs a look",
  not_found: "Needs a look, as its element was not found",
};
const EXPECTATION_WORDS: Record<ExpectationCheck["outcome"], string> = {
  met: "Met",
  unmet: "Not met",
  proves_nothing: "Holds, but proves nothing",
  not_checked: "Not checked",
};
const MAX_LISTED = 8;
const MAX_CHANGES = 6;

export function describeResult(result: Result): string {
  const { verdict, steps, failure, skipped, problems, remarks, expectations, blockedHosts, folder } = result;
  const recorded = problems.recorded
    .toSorted((a, b) => Number(a.outcome === "gone") - Number(b.outcome === "gone"))
    .map(
      ({ number, outcome, why, description }) =>
        `- Problem ${number}: ${PROBLEM_WORDS[outcome]}${why ? `, ${why}` : ""}. ${description.split("\n", outcome === "remains" ? 4 : 1).join("\n  ")}`,
    );
  const worstFirst = remarks.toSorted((a, b) => Number(isUnmet(b.outcome)) - Number(isUnmet(a.outcome)));
  const isUnproved = verdict === "needs_look" && remarks.length > 0 && !expectations.length;

  return [
    `# ${HEADINGS[verdict]}`,
    EVIDENCE_NOTICE,
    `${steps.ran} of ${plural(steps.total, "step")} ran at ${code(result.url)}. The replay's own session is in ${name(folder)}.`,
    ...describeBasis(result),
    ...(isUnproved ? ["To prove it, say what must now hold, such as --expect text=Paid."] : []),
    ...sections([
      [
        "Could not be replayed",
        failure
          ? [
              `${failure.step}: ${code(failure.why, 400)}`,
              ...(failure.screenshot ? [`The page then: ${name(failure.screenshot)}`] : []),
            ]
          : [],
      ],
      [
        "Skipped, as steps that only the bug may have made possible",
        firstOf(skipped.map(({ step, why }) => `- ${step}: ${code(why, 200)}`)),
      ],
      ["Recorded problems", firstOf(recorded)],
      ["New problems", numbered(firstOf(problems.added, 4))],
      ["Remarks", firstOf(worstFirst.map(describeRemark), 12)],
      ["Expectations", firstOf(expectations.map(describeExpectation), 12)],
      [
        "Not counted: slower this time, or during the first page load",
        numbered(firstOf(problems.uncounted, 3)),
      ],
      ["How the replay differed", [...result.doubts, ...result.notes].map((note) => `- ${note}`)],
      [
        "Hosts that were not asked",
        blockedHosts.length
          ? [
              `${blockedHosts.slice(0, MAX_LISTED).map(name).join(", ")}. Name any that the app needs in --allow-host.`,
            ]
          : [],
      ],
    ]),
    "",
  ].join("\n");
}

function describeBasis({ basis, runs }: Result): string[] {
  const others = runs.filter(({ answers }) => answers !== basis.answers);
  return [
    `The verdict rests on the replay with the ${basis.answers} answers: ${basis.why}.`,
    ...others.map(
      ({ answers, verdict, folder }) =>
        `With the ${answers} answers it would be ${verdict}; see ${name(folder)}.`,
    ),
  ];
}

function firstOf(items: string[], max = MAX_LISTED): string[] {
  return [...items.slice(0, max), ...(items.length > max ? [`and ${items.length - max} more`] : [])];
}

function describeRemark(remark: CheckedRemark): string {
  const { number, text, outcome, why, elements, changes, otherChanges, crops } = remark;
  // With a region to go by, the element's own list adds only what that does not measure.
  const own = elements
    .flatMap(({ differences }) => differences)
    .filter(({ property }) => property === "contrast" || (!changes.length && outcome !== "unchanged"))
    .map((difference) => ({ where: "element", ...difference }));
  return [
    `- Remark ${number}: ${REMARK_WORDS[outcome]}${why ? `: ${why}` : ""}. ${code(text, 200)}`,
    ...firstOf([...own, ...changes].map(describeChange), MAX_CHANGES),
    ...(changes.length
      ? []
      : firstOf(otherChanges.map(describeChange), 3).map((line) => `not counted: ${line}`)),
    ...Object.entries(crops).flatMap(([when, path]) => (path ? `${when}: ${name(path)}` : [])),
  ].join("\n  - ");
}

function describeChange({ where, property, before, after }: Change): string {
  const shown = (value: string | null): string =>
    value !== null ? code(value, 160) : property === "contrast" ? "passing" : "none";
  return `${where}, ${name(property)}: ${shown(before)} → ${shown(after)}`;
}

function describeExpectation({ expectation, remark, stated, outcome, found, why }: ExpectationCheck): string {
  const origin = remark ? ` (${stated ? "read from" : "at"} remark ${remark})` : "";
  const evidence = why ? `: ${why}` : outcome === "unmet" ? `. Found ${code(found ?? "", 200)}` : "";
  return `- ${EXPECTATION_WORDS[outcome]}: ${code(JSON.stringify(expectation), 200)}${origin}${evidence}`;
}
