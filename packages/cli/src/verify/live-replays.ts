// When a sealed replay cannot decide, the live server answers too, from as late a moment as possible: its data is as
// the recording left it, and each write that it gets changes that data.
import type { Script } from "@showtell/analysis/replay";
import { isWrite, pathPattern } from "@showtell/analysis/values";
import { serverFaultsOf, stepsOfChecks, type Findings, type Subject } from "@showtell/analysis/verdict";
import type { PlayerSettings } from "@showtell/replay";

export type LiveReplay = Pick<PlayerSettings, "liveFrom" | "retries"> & { why: string };

/** For a session whose problem is a failed or slow response. */
export function retryingFailures({ plan }: Subject, sealed: Findings): LiveReplay | undefined {
  const open = plan.problems.filter((_, index) => sealed.problems.recorded[index]!.outcome === "mocked");
  const retries = open.flatMap(serverFaultsOf).map(({ method, url }) => `${method} ${pathPattern(url)}`);
  return retries.length
    ? { retries, why: "only the server can show whether a request still fails" }
    : undefined;
}

/** For a changed server: a replay that goes live after the last write before the bug, then a wholly live one. */
export function forChangedServer(subject: Subject, script: Script, why: string): LiveReplay[] {
  const firstCheck = Math.min(script.steps.length - 1, ...stepsOfChecks(subject));
  const lastWrite = script.exchanges.findLast(
    (one) => isWrite(one) && one.askedAt < script.steps[firstCheck]!.until && one.response,
  );
  const throughout = { liveFrom: -Infinity, why };
  if (!lastWrite) return [throughout];
  return [
    {
      liveFrom: lastWrite.askedAt + 1,
      why: `${why}; the session answered up to its last write before the bug`,
    },
    throughout,
  ];
}
