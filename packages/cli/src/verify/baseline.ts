import { isLook, keyOf, type Observations, type Script } from "@showtell/analysis/replay";
import { callOf, isAboutTokens, isWrite } from "@showtell/analysis/values";
import {
  accountOf,
  findReproduction,
  isSealed,
  learnNoise,
  requestsIn,
  sameButForNoise,
  type Reproduction,
} from "@showtell/analysis/verdict";
import { codeKeyOf } from "@showtell/library";
import { isWithheld } from "@showtell/redact";
import { countOtherPixels, isServerRendered } from "@showtell/replay";
import { contextOf, type WithTab } from "../runner/browser";
import type { Prepared } from "../runner/prepare";
import { replay, type Replayed } from "../runner/replay";
import { readBaseline, storeBaseline, type StoredBaseline } from "./stored-baseline";

interface Setup {
  prepared: Prepared;
  withTab: WithTab;
  browser: string;
  /** The folder that the pictures go into. */
  folder: string;
  /** The fix may be on the server, in which case even the recorded code no longer shows the bug. */
  mayServerDiffer: boolean;
}

export interface Established {
  baseline: StoredBaseline;
  reproduction: Reproduction;
}

/** The stored baseline, or else one from two runs of the kept code. Undefined if the recording has to stand in. */
export async function establishBaseline(setup: Setup): Promise<Established | undefined> {
  const { prepared, browser } = setup;
  const stored = readBaseline(prepared, browser);
  const known = stored && { baseline: stored, reproduction: reproductionOf(prepared, stored) };
  if (!canRunKeptCode(prepared) || (stored?.noise && !lacksViews(prepared, stored))) return known;

  if (stored?.noise) {
    const { observations } = await runKeptCode(setup, { connectsLive: stored.connectsLive });
    Object.assign(stored.observations.expectations, observations.expectations);
    storeBaseline(prepared, browser, stored);
    return known;
  }

  let fresh = await runTwice(setup, stored?.connectsLive);
  if (
    fresh?.reproduction.missing.length &&
    !stored &&
    mayNeedServerToConnect(prepared, fresh.baseline.observations)
  ) {
    const connected = await runTwice(setup, true);
    if (connected && !connected.reproduction.missing.length) fresh = connected;
  }
  if (fresh && !fresh.reproduction.missing.length) {
    storeBaseline(prepared, browser, fresh.baseline);
    return fresh;
  }
  // A run that did not reproduce is not trusted if the same code once did, or if a changed server answered it.
  const isDoubtful =
    !fresh ||
    fresh.baseline.kind === "earlier-replay" ||
    (setup.mayServerDiffer && !isSealed(accountOf(fresh.baseline.observations)));
  return known ?? (isDoubtful ? undefined : fresh);
}

/** Whether the app lacked a real token or a socket's first messages, without which it may do nothing. */
export function mayNeedServerToConnect({ script }: Prepared, seen: Observations): boolean {
  const lacksToken = script.exchanges.some(
    (one) => isAboutTokens(one) && isWithheld(one.response?.text ?? ""),
  );
  const lacksGreeting = requestsIn(seen).some(
    ({ initiator, by, t }) => /^(?:websocket|eventsource)$/.test(initiator) && by === "session" && t <= 0,
  );
  return lacksToken || lacksGreeting;
}

/** The script, with each element's place in this replay, if it was found there. */
export function withPlaces(script: Script, { steps, remarks }: Observations): Script {
  const placed = structuredClone(script);
  for (const [index, { action, moments, beforeWrite = [] }] of placed.steps.entries()) {
    if ("target" in action && action.target) action.target.place = steps[index]?.place ?? action.target.place;
    for (const look of [...moments.filter(isLook), ...beforeWrite])
      for (const [at, target] of look.targets.entries())
        target.place = remarks[look.remark ?? 0]?.places[at] ?? target.place;
  }
  return placed;
}

function reproductionOf({ subject }: Prepared, { observations, noise }: StoredBaseline): Reproduction {
  const isNoise = noise ? sameButForNoise(noise) : () => false;
  return findReproduction(
    subject,
    observations,
    (then, now) => subject.isLikeRecorded(then, now) || isNoise(now, then),
  );
}

/** A page that the server draws can run on kept code only with its recorded data: old scripts would meet today's page. */
export function canRunKeptCode({ keptCode, emptyPage, saved, script }: Prepared): boolean {
  const firstPage = keptCode?.get(saved.session.info.url);
  return Boolean(
    emptyPage ?? (firstPage && (hasDocuments(script) || !isServerRendered(String(firstPage.body)))),
  );
}

export function hasDocuments({ exchanges }: Script): boolean {
  return exchanges.some(({ variant, response }) => variant === "document" && response);
}

/** Whether the baseline must run again, because an expectation needs a reading of the page that it did not take. */
function lacksViews({ subject }: Prepared, { observations }: StoredBaseline): boolean {
  return subject.boundExpectations.some((bound) => {
    const { selector, style, state, request, unsent } = bound.expectation;
    const needsOwnView = (selector ?? style ?? state) !== undefined || (!bound.remark && !request && !unsent);
    return needsOwnView && !observations.expectations[keyOf(bound)];
  });
}

function runKeptCode(
  { prepared, withTab, folder }: Setup,
  { isVaried, connectsLive, scripts }: { isVaried?: boolean; connectsLive?: boolean; scripts?: Set<string> },
): Promise<Replayed> {
  return withTab(contextOf(prepared.saved.session.info), (tab) =>
    replay(tab, prepared, {
      isBaseline: true,
      isVaried,
      connectsLive,
      pictures: scripts && { folder, ending: isVaried ? "again" : "before" },
      keptCode(url) {
        scripts?.add(codeKeyOf(url));
        return prepared.keptCode!.get(url);
      },
    }),
  );
}

/** Undefined if the session cannot answer one of its own writes, which no baseline may send to the server. */
async function runTwice(setup: Setup, connectsLive?: boolean): Promise<Established | undefined> {
  const { prepared } = setup;
  const scripts = new Set<string>();
  const [first, second] = await Promise.all(
    [false, true].map((isVaried) => runKeptCode(setup, { isVaried, connectsLive, scripts })),
  );
  const { observations, noisyFields } = first!;
  if (requestsIn(observations).some((request) => request.by === "nothing" && isWrite(callOf(request))))
    return undefined;

  const noisyPixels: Record<number, number> = {};
  for (const [number, { drawing }] of Object.entries(observations.remarks))
    noisyPixels[Number(number)] =
      (await countOtherPixels(drawing, second!.observations.remarks[Number(number)]?.drawing)) ?? 0;
  const noise = learnNoise(observations, second!.observations);
  const baseline = {
    kind: prepared.keptCode!.by,
    observations,
    noise,
    noisyFields,
    noisyPixels,
    connectsLive,
    scripts: [...scripts],
  };
  return { baseline, reproduction: reproductionOf(prepared, baseline) };
}
