// What a pull request says of a session beside its runs: the commit that had the bug, and the test that was kept.
import { join } from "node:path";
import * as z from "zod/mini";
import { writeWhole } from "../disk/files";
import { commitOf } from "../sources/commit";
import { readChecked } from "../state/state-folder";
import { baselineFolder } from "./replay-data";

const historySchema = z.object({
  recordedOn: z.optional(z.object({ hash: z.string(), hasEdits: z.boolean() })),
  test: z.optional(z.string()),
});

type History = z.infer<typeof historySchema>;

function pathOf(libraryDir: string, sessionId: string): string {
  return join(baselineFolder(libraryDir, sessionId), "history.json");
}

export function readHistory(libraryDir: string, sessionId: string): History {
  return readChecked(pathOf(libraryDir, sessionId), historySchema) ?? {};
}

/** Notes the commit that the project is on as the one with the bug, unless one is known. It never rejects. */
export async function noteRecordedCommit(libraryDir: string, sessionId: string, root: string): Promise<void> {
  const recordedOn = await commitOf(root);
  try {
    if (recordedOn)
      writeWhole(
        pathOf(libraryDir, sessionId),
        JSON.stringify({ recordedOn, ...readHistory(libraryDir, sessionId) }),
      );
  } catch {
    // The proof then names no commit.
  }
}

/** `test` is relative to the project. */
export function noteKeptTest(libraryDir: string, sessionId: string, test: string): void {
  writeWhole(pathOf(libraryDir, sessionId), JSON.stringify({ ...readHistory(libraryDir, sessionId), test }));
}
