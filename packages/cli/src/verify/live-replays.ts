// When a sealed replay cannot decide, the live server answers too. On rewound data it answers everything. Otherwise it
// answers from as late a moment as possible: its data is as the recording left it, and each write changes that data.
import { isWrite, pathPattern } from "@showtell/analysis/values";
import { compareWrites, passesEveryCheck, serverFaultsOf, stepsOfChecks } from "@showtell/analysis/verdict";
import type { PlayerSettings } from "@showtell/replay";
import type { Prepared } from "../runner/prepare";
import { hasDocuments } from "./baseline";
import type { Judged } from "./trials";

export type LiveReplay = Pick<PlayerSettings, "liveFrom" | "retries"> & { why: string };

export function liveReplaysAfter(sealed: Judged, prepared: Prepared): LiveReplay[] {
  const { findings, experiment, serverFiles = [] } = sealed;
  const retrying = retryingFailures(sealed, prepared);
  const why = `${serverFiles.slice(0, 3).join(", ")} changed`;
  if (serverFiles.length) return forChangedServer(prepared, why).map((one) => ({ ...retrying, ...one }));
  if (retrying) return [retrying];
  if (passesEveryCheck(findings)) return [];
  if (compareWrites(experiment).some(({ now }) => now?.method === "SEND"))
    return [{ liveFrom: -Infinity, why: "the app now says something else on a socket" }];
  return mayChangePageData(sealed, prepared) && !prepared.script.exchanges.some(isWrite)
    ? [{ liveFrom: -Infinity, why: SHARED_CODE }]
    : [];
}

/** Undefined if the sealed replay can decide. */
export function reasonToRewind(sealed: Judged, prepared: Prepared): string | undefined {
  const { findings, account, why } = sealed;
  const [live] = liveReplaysAfter(sealed, prepared);
  if (live) return live.why.split(";")[0];
  if (passesEveryCheck(findings)) return undefined;
  if (account.counts.nothing || account.counts.server) return why;
  return mayChangePageData(sealed, prepared) ? SHARED_CODE : undefined;
}

const SHARED_CODE = "the edited code may also run where the server draws the page";

function mayChangePageData({ findings }: Judged, { script }: Prepared): boolean {
  return Boolean(findings.changed.page) && hasDocuments(script);
}

/** For a session whose problem is a failed or slow response. */
function retryingFailures({ findings }: Judged, { subject }: Prepared): LiveReplay | undefined {
  const open = subject.plan.problems.filter(
    (_, index) => findings.problems.recorded[index]!.outcome === "mocked",
  );
  const retries = open.flatMap(serverFaultsOf).map(({ method, url }) => `${method} ${pathPattern(url)}`);
  return retries.length
    ? { retries, why: "only the server can show whether a request still fails" }
    : undefined;
}

/** For a changed server: a replay that goes live after the last write before the bug, then a wholly live one. */
export function forChangedServer({ subject, script }: Prepared, why: string): LiveReplay[] {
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
