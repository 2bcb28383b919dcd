// A run is stored with all that its replay saw, so that a yes to it can be held against later ones.
import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Observations } from "@showtell/analysis/replay";
import { differencesFromApproved, findOtherData, type Approval } from "@showtell/analysis/verdict";
import type { Run } from "@showtell/format";
import { commitOf, hashCode, hashOf, readRunCode, readRuns, runFolder, storeRun } from "@showtell/library";
import { countOtherPixels } from "@showtell/replay";
import type { Prepared } from "../runner/prepare";
import { movePictures } from "./stored-baseline";
import { MIN_OTHER_PIXELS, toExperiment } from "./trial";
import type { Judged } from "./trials";

interface StoredResult {
  /** Of the steps and remarks. A result says nothing of a remark that was added to the session later. */
  key: string;
  observations: Observations;
  otherChanges: string[];
}

export interface Runs {
  /** The person's last answer, with how this replay differs from the one that they said yes to. */
  approvalOf(deciding: Judged): Promise<Approval | undefined>;
  store(run: Omit<Run, "id" | "at">, deciding: Judged): Promise<void>;
}

const RESULT = "result.json";

/** Call this before the replay, so that an edit during it is noticed. `root` is the project whose code is replayed. */
export function openRuns(prepared: Prepared, root?: string): Runs {
  const { library, subject, script } = prepared;
  const { info, remarks } = subject.session;
  const key = hashOf(
    JSON.stringify([script.steps.map(({ title }) => title), remarks.map(({ text }) => text)]),
  );
  const [hashing, findingCommit] = root === undefined ? [] : [hashCode(root), commitOf(root)];

  function readResult(runId: string): StoredResult | undefined {
    const folder = runFolder(library.dir, info.id, runId);
    if (!existsSync(join(folder, RESULT))) return undefined;
    const result = JSON.parse(readFileSync(join(folder, RESULT), "utf8")) as StoredResult;
    movePictures(result.observations, (_path, name) => join(folder, name));
    return result.key === key ? result : undefined;
  }

  async function differencesFrom(runId: string, deciding: Judged): Promise<string[]> {
    const approved = readResult(runId);
    if (!approved) return ["the session's steps or remarks have changed"];
    const { baseline, rowChanges } = deciding.experiment;
    const { observations, otherChanges } = approved;
    const beside = await toExperiment(
      prepared,
      { ...baseline, kind: "earlier-replay", observations },
      deciding,
    );
    const measured = [
      ...differencesFromApproved({ ...beside, rowChanges }),
      ...findOtherData(deciding.experiment).filter((change) => !otherChanges.includes(change)),
    ];
    // A live server may put a new time into every picture, which no edit is to blame for.
    const hash = await hashing;
    const isSameCode = hash !== undefined && hash === readRunCode(library.dir, info.id, runId)?.hash;
    return measured.length || isSameCode ? measured : otherPictures(observations, deciding.observations);
  }

  return {
    async approvalOf(deciding) {
      const run = readRuns(library.dir, info.id).find(({ answer }) => answer && !answer.isEarlier);
      if (!run?.answer) return undefined;
      return {
        ...run.answer,
        differences: run.answer.isRight ? await differencesFrom(run.id, deciding) : [],
      };
    },
    async store(run, { observations, findings }) {
      const files: Record<string, string | Buffer> = {};
      const take = (path: string, name = basename(path)): string => {
        if (existsSync(path)) files[name] = readFileSync(path);
        return name;
      };
      const comparisons = run.comparisons.map(({ before, after, ...rest }) => ({
        ...rest,
        before: before && take(before, basename(before).replace(/^page\./, "page-before.")),
        after: after && take(after),
      }));
      if (run.isAnswerable) {
        const result = structuredClone({ key, observations, otherChanges: findings.otherChanges });
        for (const step of result.observations.steps) delete step.caught;
        movePictures(result.observations, take);
        files[RESULT] = JSON.stringify(result);
      }
      const [hash, commit] = [await hashing, await findingCommit];
      const code = hash ? { root: root!, hash } : undefined;
      storeRun(library.dir, info.id, { ...run, comparisons, commit }, { code, files });
    },
  };
}

/** The person judged by eye, and saw more than is measured, such as an icon or a gap. */
async function otherPictures(then: Observations, now: Observations): Promise<string[]> {
  const pairs = Object.entries(then.remarks).map(
    ([number, { picture }]) => [`remark ${number}`, picture, now.remarks[Number(number)]?.picture] as const,
  );
  const differences: string[] = [];
  for (const [name, before, after] of [...pairs, ["the page", then.picture, now.picture] as const])
    if (((await countOtherPixels(before, after)) ?? 0) > MIN_OTHER_PIXELS)
      differences.push(`the picture of ${name} has changed`);
  return differences;
}
