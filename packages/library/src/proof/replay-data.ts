import { rmSync } from "node:fs";
import { join } from "node:path";
import { removeRecordedData } from "../data/project-data";
import { hashOf, removeKeptCode } from "../state/kept-code";
import { removePickedFiles } from "../state/picked-files";

/** Holds a session's baseline and runs. The id is hashed, since it comes from the session and may not be a safe file name. */
export function baselineFolder(libraryDir: string, sessionId: string): string {
  return join(libraryDir, ".baselines", hashOf(sessionId));
}

/** Removes all that was kept for replays of a session. */
export function removeReplayData(libraryDir: string, sessionId: string): void {
  rmSync(baselineFolder(libraryDir, sessionId), { recursive: true, force: true });
  removeKeptCode(sessionId);
  removePickedFiles(sessionId);
  removeRecordedData(sessionId);
}
