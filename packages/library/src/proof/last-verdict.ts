// What replays of a session have left in the sessions folder: its baseline, and its last verdict.
import { rmSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod/mini";
import { writeWhole } from "../disk/files";
import { hashSources } from "../sources/source-hashes";
import { removeRecordedData } from "../data/project-data";
import { hashOf, removeKeptCode } from "../state/kept-code";
import { removePickedFiles } from "../state/picked-files";
import { readChecked } from "../state/state-folder";

const TEST_FILE = /\.(?:spec|test)\.[cm]?[jt]sx?$/;

const verdictSchema = z.object({
  verdict: z.enum(["fixed", "needs_look", "not_fixed", "incomplete"]),
  at: z.string(),
  /** The project, and a hash of all its source files then. */
  code: z.optional(z.object({ root: z.string(), hash: z.string() })),
});

export type LastVerdict = Pick<z.infer<typeof verdictSchema>, "verdict" | "at"> & {
  /** No source file has changed since. Undefined if the project is too large to tell, or another app was replayed. */
  isOfPresentCode?: boolean;
};

/** The id is hashed, since it comes from the session and may not be a safe file name. */
export function baselineFolder(libraryDir: string, sessionId: string): string {
  return join(libraryDir, ".baselines", hashOf(sessionId));
}

/** Test files are left out, so that exporting the replay as a test does not undo the proof. */
export async function hashCode(root: string): Promise<string | undefined> {
  const hashes = await hashSources(root);
  const files = hashes && Object.entries(hashes).filter(([file]) => !TEST_FILE.test(file));
  return files && hashOf(JSON.stringify(files.sort()));
}

/** Returns a function that stores the verdict. Call this before the replay, so that an edit during it is noticed. */
export function keepLastVerdict(
  libraryDir: string,
  sessionId: string,
  root?: string,
): (verdict: LastVerdict["verdict"]) => Promise<void> {
  const hashing = root === undefined ? undefined : hashCode(root);
  return async (verdict) => {
    const hash = await hashing;
    const kept = { verdict, at: new Date().toISOString(), code: hash && { root, hash } };
    writeWhole(join(baselineFolder(libraryDir, sessionId), "verdict.json"), JSON.stringify(kept));
  };
}

export async function readLastVerdict(
  libraryDir: string,
  sessionId: string,
  hashNow: typeof hashCode = hashCode,
): Promise<LastVerdict | undefined> {
  const kept = readChecked(join(baselineFolder(libraryDir, sessionId), "verdict.json"), verdictSchema);
  if (!kept) return undefined;
  const { verdict, at, code } = kept;
  return { verdict, at, isOfPresentCode: code && code.hash === (await hashNow(code.root)) };
}

/** Removes all that was kept for replays of a session. */
export function removeReplayData(libraryDir: string, sessionId: string): void {
  rmSync(baselineFolder(libraryDir, sessionId), { recursive: true, force: true });
  removeKeptCode(sessionId);
  removePickedFiles(sessionId);
  removeRecordedData(sessionId);
}
