import { isDataRequest } from "../requests/requests";
import { isAboutTokens } from "../requests/writes";
import { indexOfRemark, type Experiment } from "./experiment";

/** Whether the session answered every request up to a remark, but those for tokens, so that the page had the data that was recorded. */
export function hadRecordedAnswers(number: number, experiment: Experiment): boolean {
  return hadRecordedAnswersUpTo(indexOfRemark(experiment.plan, number), experiment);
}

export function hadRecordedAnswersUpTo(index: number, { replay }: Experiment): boolean {
  return replay.steps
    .slice(0, index + 1)
    .every(({ events }) =>
      events.every(
        (event) => !event.by || event.by === "session" || (isDataRequest(event) && isAboutTokens(event)),
      ),
    );
}

/** Whether the app held the same data at a remark as in the baseline. Then only the drawing of it can have changed. */
export function holdsSameData(number: number, experiment: Experiment): boolean {
  const { baseline, replay } = experiment;
  const [then, now] = [baseline.observations, replay].map(({ remarks }) => new Set(remarks[number]?.state));
  const unsteady = new Set(baseline.noise?.state?.[number]);
  return (
    then!.size > 0 &&
    hadRecordedAnswers(number, experiment) &&
    [...then!].every((value) => now!.has(value) || unsteady.has(value)) &&
    // Each unsteady value, such as a time, is now another.
    [...now!].filter((value) => !then!.has(value)).length <= unsteady.size
  );
}
