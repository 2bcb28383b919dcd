import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { toRun } from "@showtell/analysis/verdict";
import { commitOf, hashCode, storeRun } from "@showtell/library";
import type { Prepared } from "../runner/prepare";
import type { Judged } from "./trials";

/** Returns the function that stores the run. Call this before the replay, so that an edit during it is noticed. */
export function beginRun(
  { library, saved, scrubber }: Prepared,
  root?: string,
): (deciding: Judged) => Promise<string> {
  const reading = root === undefined ? undefined : Promise.all([hashCode(root), commitOf(root)]);
  return async ({ findings }) => {
    const [hash, commit] = (await reading) ?? [];
    const run = scrubber.data(toRun(findings));
    const files: Record<string, string | Buffer> = {};
    for (const comparison of run.comparisons)
      for (const when of ["before", "after"] as const) {
        const path = comparison[when];
        if (path) files[(comparison[when] = basename(path))] = readFileSync(path);
      }
    const code = hash ? { root: root!, hash } : undefined;
    return storeRun(library.dir, saved.session.info.id, { ...run, commit }, { code, files });
  };
}
