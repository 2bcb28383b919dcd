import type { Proof, Run, Session } from "@showtell/format";
import { planReplay } from "../plan/plan";
import { describeProof } from "../report/proof";
import { code, numbered, sections } from "../text/markdown";

interface Evidence {
  run: Run;
  proof: Proof;
  failedOn?: Run["commit"];
  passesOn?: Run["commit"];
  test?: string;
  /** The address of one of the run's pictures. */
  linkTo(picture: string): string;
}

const MAX_STEPS = 20;

/** Markdown for a pull request. */
export function toProof(session: Session, evidence: Evidence): string {
  const { run, linkTo } = evidence;
  const { steps, titleOf } = planReplay(session);
  const titles = steps.map((step) => code(titleOf(step).replace(/^\d+\. /, ""), 160));
  const picture = (when: string, name?: string): string =>
    name ? `![${when}](${encodeURI(linkTo(name)).replace(/[()]/g, escape)})` : "No picture";
  const shown = (text: string | null): string => (text === null ? "nothing" : code(text, 160));
  const comparisons = run.comparisons.flatMap(({ note, changes, before, after }) => [
    ...(note ? ["", `The note: ${code(note, 600)}`] : []),
    ...(changes.length ? [""] : []),
    ...changes.map(
      (change) => `- ${code(change.what)} was ${shown(change.before)}, and is ${shown(change.after)}.`,
    ),
    ...(before || after
      ? [
          "",
          "| Before | After |",
          "| --- | --- |",
          `| ${picture("Before", before)} | ${picture("After", after)} |`,
        ]
      : []),
  ]);

  return [
    "## Proof",
    "",
    ...describeOutcome(evidence).map((line) => `- ${line}`),
    ...comparisons,
    ...sections([
      [
        "Problems",
        run.problems.map(({ text, isGone }) => `- ${isGone ? "Gone" : "Still there"}: ${code(text, 240)}`),
      ],
      ["What else changed", run.otherChanges.map((change) => `- ${code(change, 240)}`)],
      [
        "Steps",
        numbered(
          titles.length > MAX_STEPS
            ? [...titles.slice(0, MAX_STEPS), `and ${titles.length - MAX_STEPS} more`]
            : titles,
        ),
      ],
    ]).map((line) => line.replace(/^## (.*)/, "### $1\n")),
    "",
  ].join("\n");
}

function describeOutcome({ run, proof, failedOn, passesOn, test }: Evidence): string[] {
  const on = (commit: Run["commit"], otherwise: string): string =>
    commit ? `${code(commit.hash)}${commit.hasEdits ? " with uncommitted changes" : ""}` : otherwise;
  const { answer } = run;
  const answered =
    answer && `The person said ${answer.isRight ? "that it is right" : "that it is not right yet"}`;
  return [
    proof.outcome === "proved"
      ? `It failed on ${on(failedOn, "the code as recorded")}, and passes on ${on(passesOn, "today's code")}.`
      : `**${describeProof(proof)}**`,
    ...(answered ? [answer.text ? `${answered}: ${code(answer.text, 400)}` : `${answered}.`] : []),
    test ? `The test is ${code(test, 200)}.` : "No test has been kept.",
  ];
}
