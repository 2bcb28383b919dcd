import { copyFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Observations } from "@showtell/analysis/replay";
import type { Baseline } from "@showtell/analysis/verdict";
import { baselineFolder, hashOf, writeWhole } from "@showtell/library";
import { version } from "../../../../package.json";
import type { Prepared } from "../runner/prepare";
import { maskedValuesOf } from "./masked-values";

/** A baseline, with what a replay needs in order to be comparable with it. */
export interface StoredBaseline extends Baseline {
  /** By a write's subject, the fields that differ from the recording even on the recorded code. */
  noisyFields: Record<string, string[]>;
  /** The bug reproduced only when the live server gave out tokens and the first messages of sockets. */
  connectsLive?: boolean;
  /** By a remark's number, how many pixels of its drawing differ between two runs. */
  noisyPixels?: Record<number, number>;
  /** The scripts that it loaded, by their keys. */
  scripts: string[];
}

export function folderOf({ library, saved }: Prepared): string {
  return baselineFolder(library.dir, saved.session.info.id);
}

/** What is stored is valid only while the session, the supplied values, showtell and the browser stay the same. */
export function keyOf({ saved: { session }, subject }: Prepared, browser = ""): string {
  const { info, events, remarks } = session;
  const supplied = maskedValuesOf(subject.plan).flatMap(({ variable, given }) =>
    given === undefined ? [] : `${variable}=${given}`,
  );
  return hashOf(JSON.stringify([version, browser, info.started_at, events, remarks, ...supplied]));
}

export function readBaseline(prepared: Prepared, browser: string): StoredBaseline | undefined {
  try {
    const { key, baseline } = JSON.parse(readFileSync(join(folderOf(prepared), "baseline.json"), "utf8"));
    return key === keyOf(prepared, browser) ? baseline : undefined;
  } catch {
    return undefined;
  }
}

/** Its pictures are copied, since a run's folder does not last. */
export function storeBaseline(prepared: Prepared, browser: string, given: StoredBaseline): void {
  const folder = folderOf(prepared);
  const baseline = structuredClone(given);
  mkdirSync(folder, { recursive: true });
  for (const step of baseline.observations.steps) delete step.caught;
  movePictures(baseline.observations, (path, name) => {
    const copy = join(folder, name);
    if (basename(path) !== name && existsSync(path)) copyFileSync(path, copy);
    return copy;
  });
  writeWhole(join(folder, "baseline.json"), JSON.stringify({ key: keyOf(prepared, browser), baseline }));
}

/** Replaces the path of each picture with what `move` returns, which is given a name for it. */
export function movePictures(observations: Observations, move: (path: string, name: string) => string): void {
  observations.picture &&= move(observations.picture, "page.png");
  for (const [number, view] of Object.entries(observations.remarks))
    for (const kind of ["picture", "drawing"] as const)
      view[kind] &&= move(view[kind], `remark-${number}-${kind}.png`);
}
