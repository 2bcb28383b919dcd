import { code, EVIDENCE_NOTICE, name, numbered, plural, sections } from "../report/markdown";
import type { ProblemChecks } from "./problems";
import { isUnmet, type RemarkCheck, type RemarkOutcome } from "./remarks";

export interface CheckedRemark extends RemarkCheck {
  number: number;
  text: string;
  /** Paths of the element's pictures. */
  crops: { before?: string; after?: string };
}

export interface Findings {
  steps: { total: number; ran: number };
  failure?: { step: string; why: string; screenshot?: string };
  problems: ProblemChecks;
  remarks: CheckedRemark[];
  blockedHosts: string[];
  /** Where the pictures and the replay's own session are. */
  folder: string;
}

type Verdict = "fixed" | "needs_look" | "not_fixed" | "incomplete";

const HEADINGS: Record<Verdict, string> = {
  fixed: "Fixed",
  needs_look:
    "Needs a look: no problem remains, but a replay cannot tell whether all is as the person wanted",
  not_fixed: "Not fixed",
  incomplete: "Incomplete: the replay proves nothing yet",
};
const PROBLEM_WORDS = {
  gone: "Gone",
  remains: "Still there",
  not_checked: "Not checked",
  mocked: "Not checked, since the mock answered",
};
const REMARK_WORDS: Record<RemarkOutcome, string> = {
  as_asked: "Moved as asked",
  kept: "Kept",
  unchanged: "Unchanged",
  wrong_way: "Changed, but not as asked",
  not_kept: "Was to be kept, and has changed",
  needs_look: "Needs a look",
  not_found: "Needs a look, as its element was not found",
};
const MAX_LISTED = 8;

export function verdictOf({ failure, problems: { recorded, added }, remarks }: Findings): Verdict {
  if (failure) return "incomplete";
  if (
    added.length ||
    recorded.some(({ outcome }) => outcome === "remains") ||
    remarks.some(({ outcome }) => isUnmet(outcome))
  )
    return "not_fixed";
  if (recorded.some(({ outcome }) => outcome === "not_checked")) return "incomplete";
  const outcomes = [...recorded, ...remarks].map(({ outcome }) => outcome);
  const isSettled = outcomes.every((outcome) => /^(?:gone|as_asked|kept)$/.test(outcome));
  return isSettled && outcomes.some((outcome) => outcome !== "kept") ? "fixed" : "needs_look";
}

export function describeFindings(findings: Findings): string {
  const { steps, failure, problems, remarks, blockedHosts, folder } = findings;
  const list = (items: string[], max = MAX_LISTED): string[] => [
    ...items.slice(0, max),
    ...(items.length > max ? [`and ${items.length - max} more`] : []),
  ];
  const recorded = problems.recorded
    .toSorted((a, b) => Number(a.outcome === "gone") - Number(b.outcome === "gone"))
    .map(
      ({ number, outcome, why, description }) =>
        `- Problem ${number}: ${PROBLEM_WORDS[outcome]}${why ? `, ${why}` : ""}. ${description.split("\n", outcome === "remains" ? 4 : 1).join("\n  ")}`,
    );
  const worstFirst = remarks.toSorted((a, b) => Number(isUnmet(b.outcome)) - Number(isUnmet(a.outcome)));

  return [
    `# ${HEADINGS[verdictOf(findings)]}`,
    EVIDENCE_NOTICE,
    `${steps.ran} of ${plural(steps.total, "step")} ran. The replay's own session is in ${name(folder)}.`,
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
      ["Recorded problems", list(recorded)],
      ["New problems", numbered(list(problems.added, 4))],
      ["Remarks", list(worstFirst.map(describeRemark), 12)],
      ["Not counted: slower this time, or during the first page load", numbered(list(problems.uncounted, 3))],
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

function describeRemark({ number, text, outcome, elements, crops }: CheckedRemark): string {
  const differences = elements.flatMap((element) => element.differences);
  const shown = (value: string | null, property: string): string =>
    value !== null ? code(value, 60) : property === "contrast" ? "passing" : "none";
  return [
    `- Remark ${number}: ${REMARK_WORDS[outcome]}. ${code(text, 200)}`,
    ...differences
      .slice(0, 5)
      .map(
        ({ property, before, after }) =>
          `${name(property)}: ${shown(before, property)} → ${shown(after, property)}`,
      ),
    ...Object.entries(crops).flatMap(([when, path]) => (path ? `${when}: ${name(path)}` : [])),
  ].join("\n  - ");
}
