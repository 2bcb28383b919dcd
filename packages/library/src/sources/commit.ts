import { execFile } from "node:child_process";
import { promisify } from "node:util";
import type { Run } from "@showtell/format";

/** Undefined outside a git repository. */
export async function commitOf(root: string): Promise<Run["commit"]> {
  const git = async (...args: string[]): Promise<string> =>
    (await promisify(execFile)("git", ["--no-optional-locks", ...args], { cwd: root })).stdout.trim();
  try {
    const [hash, edits] = await Promise.all([
      git("rev-parse", "--short", "HEAD"),
      git("status", "--porcelain", "--untracked-files=no"),
    ]);
    return { hash, hasEdits: edits !== "" };
  } catch {
    return undefined;
  }
}
