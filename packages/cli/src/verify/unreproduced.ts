import { code } from "@showtell/analysis";
import { requestsIn, serverFaultsOf, type Experiment, type Findings } from "@showtell/analysis/verdict";
import { maskedValuesOf, type MaskedValue } from "./masked-values";

/** A problem, remark or expectation, as one replay found it. */
interface Check {
  name: string;
  /** A value that was entered after this time has no bearing on it. */
  t: number;
  /** `unclear` says nothing either way, as a remark with no snapshot does. */
  state: "fails" | "passes" | "unclear";
  /** A baseline that reproduces the bug has shown this part of it too. */
  isInBaseline: boolean;
}

/** The names of the checks that fail in this replay. */
export function failingIn(findings: Findings, experiment: Experiment): string[] {
  return checksOf(findings, experiment).flatMap(({ name, state }) => (state === "fails" ? name : []));
}

/**
 * With a stand-in, broken code may behave well. So a check proves nothing until some replay has failed it, and
 * this says which have not, and how to supply the person's own values. `everFailed` includes this replay's.
 */
export function findUnreproduced(findings: Findings, experiment: Experiment, everFailed: string[]): string[] {
  const checks = checksOf(findings, experiment);
  const isBaselineWrong = findings.reproduction.missing.length > 0;
  const isShown = ({ name, isInBaseline }: Check): boolean =>
    !isBaselineWrong && (isInBaseline || everFailed.includes(name));
  // The bug is there to see, or the live server is still to be asked.
  const isStillThere =
    checks.some(({ name, state }) => state === "fails" && !name.startsWith("expectation")) ||
    findings.problems.recorded.some(({ outcome }) => outcome === "mocked");
  if (!findings.reproduction.hasChecks || (isStillThere && !isBaselineWrong)) return [];

  const isAnyShown = checks.some(isShown);
  const unshown = checks.filter((check) => !isShown(check) && (!isAnyShown || check.state === "passes"));
  // A replay that stops early reaches no remark.
  const until = checks.length ? Math.max(...unshown.map(({ t }) => t)) : Infinity;
  const lacking = maskedValuesOf(experiment.plan).filter(({ t, given }) => given === undefined && t <= until);
  if (!lacking.length) return [];
  const names = unshown.map(({ name }) => name).filter((name) => !name.startsWith("expectation"));
  return [
    `could not reproduce ${names.slice(0, 3).join(", ") || "the bug"}: no replay has shown it, and it may depend on a value that the session lacks. If the code is already repaired, verify the code from before the repair first`,
    ...new Map(lacking.map((value) => [value.variable, describeLack(value)])).values(),
  ];
}

function describeLack({ variable, number, standIn }: MaskedValue): string {
  const shape = standIn?.shape ? `, shaped like ${code(standIn.shape)},` : "";
  return `the value of step ${number}${shape} is masked. Set ${variable} to what the person entered`;
}

function checksOf({ problems, remarks, expectations }: Findings, experiment: Experiment): Check[] {
  const { session, plan, baseline } = experiment;
  const hasBaseline = baseline.kind !== "recording";
  const timeOfRemark = (number?: number): number => session.remarks[(number ?? 0) - 1]?.t ?? Infinity;
  const playedBack = requestsIn(baseline.observations).filter(({ by }) => by === "session");

  const ofProblems = problems.recorded
    .filter(({ outcome }) => outcome !== "not_counted")
    .map(({ number, outcome }): Check => {
      const problem = plan.problems[number - 1]!;
      // The session gives its failed answer whatever is sent, so only the server can fail a stand-in.
      const isPlayedBack = serverFaultsOf(problem).some((fault) =>
        playedBack.some(({ method, status }) => method === fault.method && status === fault.status),
      );
      return {
        name: `problem ${number}`,
        t: Math.max(problem.episode.t, ...problem.evidence.map(({ t }) => t)),
        state: outcome === "remains" ? "fails" : outcome === "gone" ? "passes" : "unclear",
        isInBaseline: hasBaseline && !isPlayedBack && outcome !== "not_seen",
      };
    });
  const ofRemarks = remarks
    .filter(({ outcome }) => outcome !== "kept")
    .map(({ number, outcome, changes }): Check => {
      const isUnclear = outcome === "needs_look" && !changes.length;
      return {
        name: `remark ${number}`,
        t: timeOfRemark(number),
        state: outcome === "unchanged" ? "fails" : isUnclear ? "unclear" : "passes",
        isInBaseline: hasBaseline,
      };
    });
  // One that holds may be new, and speak of a bug that the other checks have shown.
  const ofExpectations = expectations
    .filter(({ remark }) => !remark)
    .map(({ expectation, outcome }): Check => ({
      name: `expectation ${JSON.stringify(expectation)}`,
      t: Infinity,
      state: outcome === "unmet" ? "fails" : "unclear",
      isInBaseline: hasBaseline && outcome !== "proves_nothing",
    }));
  return [...ofProblems, ...ofRemarks, ...ofExpectations];
}
