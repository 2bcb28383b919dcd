// An error may be gone only because its sign was removed.
import { isFailedRequest } from "@showtell/format";
import { indexAt, stepName, type Experiment } from "../compare/experiment";
import { hasNewEffect, textsOfRowsIn } from "../compare/new-effects";
import { isDataRequest } from "../requests/requests";
import { identityOf } from "../timeline/identity";
import type { Problem } from "../timeline/problems";

/** How a problem that no longer shows is merely kept from showing, if it is. `isTold` says that its step now shows a new text. */
export function concealmentOf(
  { evidence }: Problem,
  experiment: Experiment,
  isTold: boolean,
): string | undefined {
  const { plan, baseline, replay } = experiment;
  const errors = evidence.filter((event) => event.type === "console_error");
  // When a request fails, catching its error and saying so is the repair.
  if (isTold && evidence.some((event) => isDataRequest(event) && isFailedRequest(event))) return undefined;

  for (const { t, server } of evidence.filter(isDataRequest)) {
    const index = indexAt(plan, t);
    if (server?.errors?.some(({ message }) => replay.steps[index]!.caught?.includes(message)))
      return `its error is still thrown on the server in ${stepName(plan, index)}, and only caught`;
  }

  for (const error of errors) {
    const index = indexAt(plan, error.t);
    const [then, now] = [baseline.observations.steps[index]!, replay.steps[index]!];
    const thrown = [error, ...then.events.filter(({ type }) => type === "console_error")].map(identityOf);
    const isCaught = now.caught?.some((message) =>
      thrown.some((one) => one.includes(identityOf({ ...error, message }))),
    );
    if (isCaught) return `its error is still thrown in ${stepName(plan, index)}, and only caught`;
    if (error.origin === "console") continue;

    const isPress = /^(?:click|submit|press)$/.test(plan.steps[index]!.action.kind);
    if (isPress && !now.responded && !hasNewEffect(experiment, index))
      return `${stepName(plan, index)} no longer throws, and still does nothing`;
    const rows = textsOfRowsIn(plan.eventsOf(plan.steps[index]!).filter(({ t }) => t <= error.t));
    const page = replay.steps
      .slice(0, index + 1)
      .flatMap(({ added = [] }) => added)
      .join("\n");
    if (page && rows.length && !rows.some((text) => page.includes(text)))
      return `${stepName(plan, index)} no longer throws, and shows none of the rows that the server sent`;
  }
  return undefined;
}
