import { isFailedRequest, type Session } from "@showtell/format";
import { pageDataUrl } from "@showtell/format/sveltekit";
import { identityOf } from "../identity";
import { pathPattern } from "../repro/literals";
import { isDataRequest } from "../traffic";
import type { Case, Findings } from "./findings";
import { answersDiffer } from "./recorded-answers";
import type { Replay } from "./replay";
import { verdictOf } from "./verdict";

/** Whose answers the verdict rests on, and why. */
export interface Basis {
  /** `mixed` is the recorded answers up to the last write, and the server's after it. */
  answers: "live" | "recorded" | "mixed";
  why: string;
}

export interface Run {
  replay: Replay;
  findings: Findings;
}

/**
 * Chooses between a replay against the server and one on the recorded answers. The second shows a change in the page's
 * code, and nothing else. The first alone can show a fix on the server, but data that has moved on looks just like one.
 * `serverFiles` are the changed source files that may run on the server; undefined if nobody knows.
 */
export function chooseBasis(subject: Case, live: Run, recorded: Run, serverFiles?: string[]): Basis {
  const onLive = (why: string): Basis => ({ answers: "live", why });
  const onRecorded = (why: string): Basis => ({ answers: "recorded", why });
  const passes = ({ findings }: Run): boolean => /^(?:fixed|needs_look)$/.test(verdictOf(findings));
  const serverChanged = serverFiles?.length
    ? `${serverFiles.slice(0, 3).join(", ")} changed since the recording`
    : undefined;
  const has = ({ findings }: Run, outcome: string): boolean =>
    findings.problems.recorded.some((problem) => problem.outcome === outcome);

  if (live.findings.failure) {
    return recorded.findings.failure || (serverChanged && !passes(recorded))
      ? onLive(serverChanged ?? "neither replay got through")
      : onRecorded("the server's data no longer allows every step");
  }
  if (recorded.findings.failure)
    return onLive("the recorded answers do not carry the app through every step");
  if (recorded.replay.hasDiverged)
    return onLive("the app now sends something that the recording has no answer to");
  if (has(live, "remains")) return onLive("a recorded problem still happens with them");
  if (has(recorded, "mocked")) return onLive("only the server can show whether a request still fails");
  if (
    serverChanged &&
    (!passes(recorded) || verdictOf(live.findings) === "fixed" || live.findings.problems.added.length)
  )
    return onLive(serverChanged);
  if (passes(recorded) || !passes(live))
    return onRecorded("the server's answers are no longer the recorded ones");

  if (hasRecovered(subject.session, live.replay.session))
    return onLive("a request that failed is now answered");
  const isReadOnly = !subject.plan.steps.some(subject.plan.writes);
  if (isReadOnly && (!serverFiles || concernsTheElement(live.findings)))
    return onLive(
      "the session changed no data, so the new answers are a fix on the server, or someone else's data",
    );
  return onRecorded(
    "with the same answers the page does as it did, and no server file of this project has changed. If the fix is on a server elsewhere, add --live",
  );
}

/** Whether other answers could change nothing: there is no remark, expectation or problem for them to bear on. */
export function isUneventful({ findings }: Run): boolean {
  const { failure, skipped, remarks, expectations, problems } = findings;
  return !failure && ![skipped, remarks, expectations, problems.recorded, problems.added].flat().length;
}

/** Whether the server gave other answers, or drew the first page itself from data that the recording has changed. */
export function mayHaveOtherData({ session, plan, isSame }: Case, live: Session): boolean {
  const hasPageData = session.events.some(
    (event) => event.type === "earlier_response" && event.url === pageDataUrl(session.info.url),
  );
  return (hasPageData && plan.steps.some(plan.writes)) || answersDiffer(session, live, isSame);
}

/** A fix on the server shows only live, and the live data no longer allows the steps: the row was deleted, say. */
export function needsMixedRun({ plan }: Case, live: Run, recorded: Run, mayBeOnServer: boolean): boolean {
  const isStuck = Boolean(live.findings.failure) && verdictOf(recorded.findings) === "not_fixed";
  return mayBeOnServer && isStuck && plan.steps.some(plan.writes);
}

export const MIXED: Basis = {
  answers: "mixed",
  why: "the server's data no longer allows the steps, so the recording answered up to its last write, and the server after it",
};

/** Whether what was asked for is there, or the very element has changed, which other rows coming and going would not do. */
function concernsTheElement({ expectations, remarks }: Findings): boolean {
  return (
    expectations.some(({ outcome }) => outcome === "met") ||
    remarks.some(({ changes }) =>
      changes.some(({ where, property }) => where === "element" && property === "text"),
    )
  );
}

function hasRecovered(recorded: Session, live: Session): boolean {
  const now = live.events.filter(isDataRequest);
  return recorded.events.filter(isDataRequest).some((request) => {
    const same = now.filter(
      ({ method, url }) => method === request.method && pathPattern(url) === pathPattern(request.url),
    );
    const isAnswered = same.length > 0 && !same.some((other) => identityOf(other) === identityOf(request));
    return isFailedRequest(request) && isAnswered && !same.some(isFailedRequest);
  });
}

/** Of the files that changed, those that may run on the server: the browser did not load them, or the server renders. */
export function serverFilesAmong(changed: string[], loaded: string[]): string[] {
  const paths = loaded.map((url) => decodeURI(url.split("?")[0]!));
  const isNext = paths.some((path) => path.includes("/_next/"));
  const rendersOnServer = isNext || paths.some((path) => /\/(?:\.svelte-kit|_nuxt)\//.test(path));
  return changed.filter((file) => {
    if (
      /\.(?:test|spec|stories)\.|(?:^|\/)(?:tests?|e2e|__tests__)\/|\.(?:s?css|sass|less|vue|svelte)$/.test(
        file,
      )
    )
      return false;
    if (/\.[jt]sx$/.test(file)) return isNext;
    return rendersOnServer || !paths.some((path) => path.endsWith(`/${file.replace(/^(?:\.\.\/)+/, "")}`));
  });
}
