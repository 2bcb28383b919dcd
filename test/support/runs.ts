import { hashCode } from "../../packages/library/src/proof/proofs";
import { storeRun } from "../../packages/library/src/proof/runs";

/** Stores a run as `verify` does, for tests of what shows it. `files` are its pictures, by name. */
export async function leaveRun(dir, sessionId, verdict, { root, files, ...run } = {}) {
  const isAnswerable = verdict === "fixed" || verdict === "needs_look";
  const hash = root && (await hashCode(root));
  return storeRun(
    dir,
    sessionId,
    { verdict, reasons: [], comparisons: [], problems: [], otherChanges: [], isAnswerable, ...run },
    { code: hash && { root, hash }, files },
  );
}
