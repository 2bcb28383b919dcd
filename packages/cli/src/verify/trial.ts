import { copyFile } from "node:fs/promises";
import { join } from "node:path";
import {
  accountOf,
  indexAt,
  isSealed,
  sameButForNoise,
  type Account,
  type Answers,
  type Baseline,
  type CheckedRemark,
  type Experiment,
} from "@showtell/analysis/verdict";
import { codeKeyOf, type Control } from "@showtell/library";
import { countOtherPixels, type CodeFile } from "@showtell/replay";
import { contextOf, type WithTab } from "../runner/browser";
import { cropRecorded } from "../runner/pictures";
import type { Prepared } from "../runner/prepare";
import { replay, type Replayed, type ReplaySettings } from "../runner/replay";
import { watchCaught } from "./caught";
import { writeRunSession } from "./run-session";
import { watchServerErrors } from "./server-errors";
import type { StoredBaseline } from "./stored-baseline";

/** One replay of today's code. */
export interface Trial extends Replayed {
  folder: string;
  seconds: number;
  account: Account;
  answers: Answers;
  /** Why the answers came from the session, the server or both. */
  why: string;
  /** The keys of the scripts that were loaded. With `readsCode`, `served` has the files themselves. */
  scripts: string[];
  served: Map<string, CodeFile>;
}

export interface TrialSettings extends ReplaySettings {
  folder: string;
  why?: string;
  readsCode?: boolean;
  control?: Control["calls"];
}

/** A difference of this many pixels or fewer is only antialiasing. */
export const MIN_OTHER_PIXELS = 12;

export async function runTrial(
  withTab: WithTab,
  prepared: Prepared,
  { folder, why, readsCode, control, ...settings }: TrialSettings,
): Promise<Trial> {
  const { subject, scrubber } = prepared;
  const { plan, session } = subject;
  const start = performance.now();
  const [scripts, served] = [new Set<string>(), new Map<string, CodeFile>()];
  const errors = plan.problems
    .flatMap(({ evidence }) => evidence)
    .filter(({ type }) => type === "console_error");
  const replayed = await withTab(contextOf(session.info), async (tab) => {
    tab.page
      .context()
      .on(
        "request",
        (request) => request.resourceType() === "script" && scripts.add(codeKeyOf(request.url())),
      );
    return replay(tab, prepared, {
      ...settings,
      pictures: { folder, ending: "after" },
      watcher: await watchCaught(
        tab,
        errors.map(({ t }) => indexAt(plan, t)),
        scrubber,
      ),
      complete: await watchServerErrors(tab, control),
      onCode: readsCode ? (url, file) => void (served.has(url) || served.set(url, file)) : undefined,
    });
  });
  await writeRunSession(folder, subject, replayed.observations);
  const account = accountOf(replayed.observations);
  const answers = isSealed(account) && !why ? "recorded" : account.counts.session ? "mixed" : "live";
  const reason =
    answers === "recorded"
      ? "the session answered every request"
      : "the app asks for something that the session cannot answer";
  const seconds = Math.round((performance.now() - start) / 100) / 10;
  return {
    ...replayed,
    folder,
    seconds,
    account,
    answers,
    why: why ?? reason,
    scripts: [...scripts],
    served,
  };
}

export async function toExperiment(
  { subject }: Prepared,
  baseline: Baseline & Partial<StoredBaseline>,
  { observations, account }: Trial,
): Promise<Experiment> {
  const { noise, noisyPixels } = baseline;
  const isNoise = noise ? sameButForNoise(noise) : () => false;
  // Two sealed runs cannot show which ids and times a live server makes anew.
  const isAllKnown = noise && isSealed(account) && isSealed(accountOf(baseline.observations));
  const isSame = (then: string, now: string): boolean =>
    then === now || isNoise(then, now) || (!isAllKnown && subject.isLikeRecorded(then, now));
  const redrawn: Experiment["redrawn"] = {};
  for (const [key, { drawing }] of Object.entries(observations.remarks)) {
    const pixels = await countOtherPixels(baseline.observations.remarks[Number(key)]?.drawing, drawing);
    if (pixels !== undefined)
      redrawn[Number(key)] = pixels > MIN_OTHER_PIXELS + 2 * (noisyPixels?.[Number(key)] ?? 0);
  }
  return { ...subject, baseline, replay: observations, isSame, redrawn };
}

/** Puts beside each picture of today's code the baseline's, or else the recording's. */
export async function addPicturesBefore(
  { saved }: Prepared,
  remarks: CheckedRemark[],
  folder: string,
): Promise<void> {
  for (const { number, crops } of remarks) {
    const stem = join(folder, `remark-${number}-before`);
    const isOwn = crops.before && crops.before !== crops.after;
    const copied =
      isOwn &&
      (await copyFile(crops.before!, `${stem}.png`).then(
        () => `${stem}.png`,
        () => undefined,
      ));
    crops.before = copied || (await cropRecorded(saved, saved.session.remarks[number - 1]!, stem));
  }
}
