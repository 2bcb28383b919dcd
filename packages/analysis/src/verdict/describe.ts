import type { Verdict } from "@showtell/format";
import type { ExpectationCheck } from "../checks/expectation-checks";
import type { CheckedRemark } from "../checks/remark-checks";
import { isUnmet, type RemarkOutcome } from "../checks/remark-styles";
import type { Account } from "../compare/account";
import type { Baseline } from "../compare/baseline";
import type { Change } from "../compare/page-changes";
import type { Expectation } from "../expectations/expectation";
import { code, EVIDENCE_NOTICE, name, numbered, plural, sections } from "../text/markdown";
import type { Decision } from "./decide";
import type { Findings } from "./findings";
import { asFlag } from "./suggestions";

/** `mixed` is the session for some requests, and the server for others. */
export type Answers = "recorded" | "mixed" | "live";

/** A verdict, and the findings that it rests on. */
export interface Result extends Findings, Decision {
  url: string;
  /** The bug was seen to fail here, in the baseline. */
  reproduced: boolean;
  baseline: Baseline["kind"];
  /** The session answered everything except the app's own code and assets. */
  sealed: boolean;
  answered: Account;
  /** Who answered the replay that decided, and why. */
  basis: { answers: Answers; why: string };
  /** Each replay of today's code. */
  runs: { answers: Answers; verdict: Verdict; seconds: number; folder: string }[];
  /** The person can settle it with a yes. */
  isAnswerable: boolean;
  /** With `needs_look`, what would pin today's result. */
  suggestions: Expectation[];
  /** How the replay differed from what the person did. */
  notes: string[];
  blockedHosts: string[];
  /** Where the pictures and the replay's own session are. */
  folder: string;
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
  not_seen: "Not seen this time",
  not_counted: "Not counted",
  mocked: "Not checked, since the session answered its request",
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

  return [
    `# ${HEADINGS[verdict]}`,
    describeReproduction(result),
    EVIDENCE_NOTICE,
    `${steps.ran} of ${plural(steps.total, "step")} ran at ${code(result.url)}. The replay's own session is in ${name(folder)}.`,
    ...describeAnswers(result),
    ...describeApproval(result),
    ...sections([
      ["Rules", result.rules.map(describeRule)],
      [
        "If today's result is what the person asked for, pin it",
        result.suggestions.map((expectation) => `- ${code(asFlag(expectation), 400)}`),
      ],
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
      [
        "Remarks",
        firstOf(
          worstFirst.map((remark) => describeRemark(remark, verdict)),
          12,
        ),
      ],
      ["Expectations", firstOf(expectations.map(describeExpectation), 12)],
      ["Other writes and effects that changed", firstOf(result.otherChanges.map((change) => `- ${change}`))],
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

const BASELINES = {
  "kept-code": "the code that was kept at the hand-off",
  "earlier-replay": "the code of the first replay that showed it",
};

function describeReproduction({ baseline, reproduction: { hasChecks, missing, partedAt } }: Result): string {
  if (!hasChecks)
    return "The session has no problem, objection or expectation, so there is no bug to reproduce.";
  if (baseline === "recording")
    return "The bug was never seen to fail here: there is no baseline, so this replay is compared with the recording.";
  return missing.length
    ? `The bug did not reproduce on ${BASELINES[baseline]}. ${partedAt}`
    : `The bug reproduced on ${BASELINES[baseline]}.`;
}

function describeAnswers({ sealed, answered, basis, verdict, changed }: Result): string[] {
  const listed = (requests: string[]): string =>
    firstOf(
      requests.map((request) => code(request)),
      5,
    ).join(", ");
  const { counts, server, nothing, writes } = answered;
  const hint =
    verdict === "not_fixed" && counts.session > 0 && !changed.server
      ? " If the fix is on a server outside the project, add --live."
      : "";
  if (sealed)
    return [
      `The replay was sealed: the session answered ${plural(counts.session, "request")}, and none reached a server.${hint}`,
    ];
  return [
    `The replay was not sealed, since ${basis.why}. The session answered ${plural(counts.session, "request")}.`,
    ...(server.length ? [`The live server answered ${listed(server)}.`] : []),
    ...(nothing.length ? [`Nothing answered ${listed(nothing)}.`] : []),
    ...(writes.length ? [`These writes were sent to the server: ${listed(writes)}.`] : []),
  ];
}

const PLACES = { page: "in the page", viewer: "in the viewer", terminal: "with `showtell approve`" };

function describeApproval({ verdict, isAnswerable, approval }: Result): string[] {
  if (verdict === "fixed") return approval ? [`This result was approved ${PLACES[approval.from]}.`] : [];
  return isAnswerable
    ? ["The person can now see before and after, in their page or in `showtell view`, and say yes or no."]
    : [];
}

function describeRule({ rule, held, reasons = [] }: Decision["rules"][number]): string {
  return [`- ${held ? "Held" : "Did not hold"}: ${rule}`, ...firstOf(reasons)].join("\n  - ");
}

function firstOf(items: string[], max = MAX_LISTED): string[] {
  return [...items.slice(0, max), ...(items.length > max ? [`and ${items.length - max} more`] : [])];
}

function describeRemark(remark: CheckedRemark, verdict: Verdict): string {
  const { number, text, outcome, why, elements, changes, otherChanges, crops } = remark;
  // With a region to go by, the element's own list adds only what that does not measure.
  const own = elements
    .flatMap(({ differences }) => differences)
    .filter(({ property }) => property === "contrast" || (!changes.length && outcome !== "unchanged"))
    .map((difference) => ({ where: "element", ...difference }));
  // Nothing but a yes makes it `fixed` while a remark needs a look.
  const isApproved = verdict === "fixed" && /^(?:needs_look|not_found)$/.test(outcome);
  const gist = isApproved ? "Approved" : REMARK_WORDS[outcome] + (why ? `: ${why}` : "");
  return [
    `- Remark ${number}: ${gist}. ${code(text, 200)}`,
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
