import { isWithheld } from "@showtell/redact";
import { judge } from "../checks/judge";
import { compareWrites } from "../checks/other-writes";
import type { CheckedRemark } from "../checks/remark-checks";
import type { Experiment } from "../compare/experiment";
import { bindExpectations } from "../expectations/bind";
import type { Expectation } from "../expectations/expectation";
import { viewOf } from "../script/observations";
import { pinChange, pinWrite } from "./pins";

const MAX_SUGGESTIONS = 2;

/** Expectations that would pin today's result. Whether that result is right, only the person's note can say. */
export function suggestExpectations(experiment: Experiment, remarks: CheckedRemark[]): Expectation[] {
  const open = remarks.filter(({ outcome }) => outcome === "needs_look" || outcome === "not_found");
  const hasSeveral = experiment.session.remarks.length > 1;
  const ofRemarks = open.flatMap((remark): Expectation[] => {
    const expectation = remark.changes
      .flatMap((change) => pinChange(change, remark) ?? [])
      .find((one) => wouldProve(one, remark.number, experiment));
    return expectation ? [{ ...expectation, ...(hasSeveral && { remark: remark.number }) }] : [];
  });
  const all = [
    ...ofRemarks.slice(0, 1),
    ...compareWrites(experiment).flatMap(pinWrite),
    ...ofRemarks.slice(1),
  ];
  const distinct = new Map(all.map((one) => [JSON.stringify(one), one]));
  return [...distinct].flatMap(([text, one]) => (isWithheld(text) ? [] : one)).slice(0, MAX_SUGGESTIONS);
}

/** Whether it holds now and did not in the baseline, as far as the two views of the remark tell. */
function wouldProve(
  expectation: Expectation,
  remark: number,
  { session, baseline, replay }: Experiment,
): boolean {
  const [bound] = bindExpectations(session, [{ ...expectation, remark }]);
  const [then, now] = [baseline.observations, replay].map(
    ({ remarks }) => remarks[remark] && judge(bound!, viewOf(remarks[remark])).holds,
  );
  return then !== true && now !== false;
}

/** As it is typed in a shell. */
export function asFlag(expectation: Expectation): string {
  const [[kind, value], more] = Object.entries(expectation) as [[string, unknown], unknown];
  const written = !more && typeof value === "string" ? `${kind}=${value}` : JSON.stringify(expectation);
  return `--expect '${written.replaceAll("'", String.raw`'\''`)}'`;
}
