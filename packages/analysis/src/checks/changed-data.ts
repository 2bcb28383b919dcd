// A live replay repeats the session's writes. Unless the server's data was rewound, it may find them made already.
import { isFailedRequest } from "@showtell/format";
import { requestName } from "../compare/account";
import { stepName, type Experiment } from "../compare/experiment";
import { pathPattern } from "../requests/addresses";
import { callOf, isDataRequest, type RequestEvent } from "../requests/requests";
import { isWrite } from "../requests/writes";
import type { StepResult } from "../script/observations";
import { code } from "../text/markdown";

/** The statuses with which a server says that a row is already gone, or already exists. */
export const USED_UP = [400, 404, 409, 410, 422];
/** Those of them that do not blame the request, which a repair may have got wrong. */
const CONFLICTS = [409, 410];

const routeOf = ({ method, url }: RequestEvent): string => `${method} ${pathPattern(url)}`;
const writesIn = (step?: StepResult): (RequestEvent & { by?: string })[] =>
  (step?.events ?? []).filter(isDataRequest).filter((request) => isWrite(callOf(request)));
const linesIn = (steps: StepResult[], kind: "added" | "removed"): string[] =>
  steps.flatMap((step) => step[kind] ?? []);

/**
 * A sentence on the first sign that the server already holds what the session's steps write. A line that is missing could also
 * be the fix's doing, and counts only if the replay `hasFailed`.
 */
export function findChangedData(
  experiment: Experiment,
  liveFrom: number,
  hasFailed: boolean,
): string | undefined {
  const { plan, baseline, replay, isSame } = experiment;
  const recorded = baseline.observations.steps;
  const tookWrite = (step: StepResult): boolean => writesIn(step).some((write) => !isFailedRequest(write));
  const first = recorded.findIndex((step, index) => index > liveFrom && tookWrite(step));
  if (first < 0) return undefined;
  const [then, now] = [recorded, replay.steps].map((steps) => linesIn(steps.slice(0, first), "added")) as [
    string[],
    string[],
  ];
  const written = recorded.slice(first).filter(tookWrite);
  const later = new Set(linesIn(written, "added"));
  const early = now.find((line) => later.has(line) && !then.some((other) => isSame(other, line)));
  if (early) return `${code(early, 100)} was on the page before ${stepName(plan, first)} wrote it`;

  const refused = findRefusedWrite(experiment, USED_UP);
  if (refused || !hasFailed) return refused;

  const removed = new Set(linesIn(written, "removed"));
  const reached = linesIn(recorded.slice(0, Math.min(first, replay.steps.length)), "added");
  const gone = reached.find((line) => removed.has(line) && !now.some((other) => isSame(line, other)));
  return gone && `${code(gone, 100)} was gone before the step that removes it`;
}

/** A sentence on a write that the live server took in the recording, and now refuses with one of these statuses. */
export function findRefusedWrite({ baseline, replay }: Experiment, statuses = CONFLICTS): string | undefined {
  const recorded = baseline.observations.steps;
  const refused = replay.steps
    .flatMap((step, index) =>
      writesIn(step).filter((write) =>
        writesIn(recorded[index]).some((other) => routeOf(other) === routeOf(write) && other.status < 400),
      ),
    )
    .find(({ by, status }) => by === "server" && statuses.includes(status));
  return (
    refused && `${code(requestName(refused))} succeeded in the recording, and now gives ${refused.status}`
  );
}
