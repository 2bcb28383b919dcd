// Many checks are proposed. Running them, on today's code and on the recorded code, shows which are worth keeping.
import { isWithheld } from "@showtell/redact";
import { isAsExpected } from "../checks/judge";
import { compareWrites } from "../checks/other-writes";
import type { TestCheck } from "../checks/test-checks";
import { indexOfRemark, type Experiment } from "../compare/experiment";
import { compareTexts } from "../compare/text-changes";
import type { Expectation } from "../expectations/expectation";
import { callOf, isDataRequest } from "../requests/requests";
import { decide } from "../verdict/decide";
import type { Findings } from "../verdict/findings";
import { pinLine, pinWrite } from "../verdict/pins";
import type { Check } from "./kept-test";
import { pinsOf } from "./pins";

/** For each remark, and for each step with a problem. */
const [MAX_PROPOSED, MAX_KEPT] = [8, 3];
const BY_CLASS = /^(?!text\/|aria\/).*\.[a-z_-]/i;

/** `given` are the expectations on the command line. Today's result is pinned only if the verdict says that it is right. */
export function proposeChecks(
  experiment: Experiment,
  findings: Findings,
  problems: TestCheck[],
  given: Expectation[],
): Check[] {
  const { plan, baseline, replay } = experiment;

  function check(expectation: Expectation, remark?: number, step = indexOfRemark(plan, remark)): Check {
    const { request, unsent, url, state, selector } = expectation;
    const sentIn = replay.steps.findIndex(({ events }) =>
      events.filter(isDataRequest).some((one) => request && isAsExpected(callOf(one), expectation)),
    );
    const isAboutElement = !(request ?? unsent ?? url ?? state ?? selector) && expectation.in !== "page";
    const { remark: _given, ...bare } = expectation;
    return {
      method: "expect",
      args: [remark && isAboutElement ? { remark, ...bare } : bare],
      step: unsent ? plan.steps.length - 1 : Math.max(step, sentIn),
      remark,
    };
  }

  const expected = findings.expectations
    .filter(({ stated }) => !stated)
    .map(({ expectation, remark }) => ({
      ...check(expectation, remark),
      isGiven: given.includes(expectation),
    }));
  const troubled = [...new Set(problems.map(({ step }) => step))];
  const ofProblems = troubled.map((step): Check => ({ method: "expectNoProblems", args: [], step }));
  if (decide(findings).verdict !== "fixed") return [...expected, ...ofProblems];

  const ofRemarks = findings.remarks
    .filter(({ outcome }) => outcome !== "kept")
    .flatMap((remark): Check[] => [
      ...remark.changes
        .slice(0, MAX_PROPOSED)
        .flatMap((change) =>
          pinsOf(change, remark, {
            then: baseline.observations.remarks[remark.number]?.snapshot,
            now: replay.remarks[remark.number]!.snapshot,
          }),
        )
        .map(([pin, isLoose]) => ({ ...check(pin, remark.number), isLoose })),
      {
        method: "expectPicture",
        args: [remark.number],
        step: indexOfRemark(plan, remark.number),
        remark: remark.number,
      },
    ]);
  const afterProblems = troubled.flatMap((step) => {
    const [then, now] = [baseline.observations.steps[step], replay.steps[step]];
    if (!then || !now) return [];
    const { gained, lost } = compareTexts(then, now, experiment);
    return [...gained.map((line) => pinLine("has", line)), ...lost.map((line) => pinLine("lacks", line))]
      .slice(0, MAX_PROPOSED)
      .map((pin) => check(pin, undefined, step));
  });
  const ofWrites = compareWrites(experiment).flatMap((change) =>
    pinWrite(change).map((pin) => check(pin, undefined, (change.now ?? change.then)!.step)),
  );
  const all = [...expected, ...ofRemarks, ...ofProblems, ...afterProblems, ...ofWrites];
  const keyOf = ({ step, args }: Check): string => JSON.stringify([step, args]);
  return all.filter(
    (one, index) =>
      one.isGiven ||
      (all.findIndex((other) => keyOf(other) === keyOf(one)) === index && !isWithheld(keyOf(one))),
  );
}

/** Of the checks that pass today, those worth keeping. `telling` are those that fail on the recorded code. */
export function chooseChecks(passing: Check[], telling: Set<Check>): Check[] {
  /** A loose check may pass on a wrong page, a class may be renamed, and pixels change with any nearby edit. */
  function frailtyOf(check: Check): number {
    if (check.method !== "expect") return 3;
    return BY_CLASS.test(check.args[0].selector ?? "") ? 2 : Number(Boolean(check.isLoose));
  }
  const subjectOf = (check: Check): string =>
    check.method === "expect" && (check.args[0].request ?? check.args[0].unsent) && !check.remark
      ? JSON.stringify(check.args)
      : `${check.remark ?? `step ${check.step}`}`;

  return passing.filter((check) => {
    if (check.isGiven || check.method === "expectNoProblems") return true;
    if (check.method === "expectPicture" && passing.some((other) => telling.has(other) && !other.remark))
      return false;
    const rivals = passing.filter(
      (other) =>
        telling.has(other) && other.method !== "expectNoProblems" && subjectOf(other) === subjectOf(check),
    );
    const least = Math.min(...rivals.map(frailtyOf));
    return rivals
      .filter((other) => frailtyOf(other) === least)
      .slice(0, MAX_KEPT)
      .includes(check);
  });
}
