// The files that were picked during a recording. Like the sign-in they are not redacted, and never enter a session.
import { rmSync, statSync } from "node:fs";
import type { ForReplays } from "@showtell/format";
import { hashOf } from "./kept-code";
import { filesIn, statePath, writePrivately } from "./state-folder";

const FOLDER = "picked-files";
const LIFETIME_MS = 7 * 24 * 60 * 60 * 1000;
const MAX_NAME_BYTES = 240;

export function keepPickedFile(
  sessionId: string,
  { event, index, name }: NonNullable<ForReplays["file"]>,
  content: Buffer,
): void {
  removeExpired();
  // The app sees the file's name, so each has a folder of its own.
  const shortName = String(Buffer.from(name).subarray(-MAX_NAME_BYTES));
  const safeName = shortName.replace(/[\\/:*?"<>|\p{Cc}]|^\.+$/gu, "_") || "file";
  writePrivately(
    statePath(FOLDER, hashOf(sessionId), String(event), String(index).padStart(4, "0"), safeName),
    content,
  );
}

/** The paths of the files of one `file` event. */
export function pickedFilesOf(sessionId: string, eventId: number): string[] {
  removeExpired();
  return filesIn(statePath(FOLDER, hashOf(sessionId), String(Number(eventId))))
    .sort()
    .flatMap(filesIn);
}

export function removePickedFiles(sessionId: string): void {
  rmSync(statePath(FOLDER, hashOf(sessionId)), { recursive: true, force: true });
}

function removeExpired(): void {
  for (const folder of filesIn(statePath(FOLDER)))
    if (Date.now() - statSync(folder).mtimeMs > LIFETIME_MS) rmSync(folder, { recursive: true, force: true });
}
