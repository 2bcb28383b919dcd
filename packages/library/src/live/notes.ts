// The dev server's side: what the page has sent, for an agent to find.
import { existsSync, readdirSync, rmSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { makeIgnoredFolder, writeWhole } from "../disk/files";
import { clearAnswers } from "./answers";
import {
  allFolders,
  ENDED,
  folderOf,
  KEPT_MS,
  listeningFolder,
  notesIn,
  readNote,
  referenceTo,
  type Note,
} from "./folders";
import { markTaken } from "./offers";

const BETWEEN_WAITS_MS = 2 * 60 * 1000;
const CHANGED = "The person has changed this remark since you got it. What follows replaces it.";
const DELETED = "The person has deleted this remark. Do not act on it, and undo what you did for it.";

/** Leaving the same id twice changes nothing, so the page may repeat itself after a reload. */
export function leaveNote(dir: string, session: string, id: number | typeof ENDED, note: Note): void {
  const folder = folderOf(dir, session);
  makeIgnoredFolder(dir);
  removeOld(dir);
  if (!notesIn(folder).some((file) => file.id === String(id))) write(folder, id, note);
}

/** Replaces a note that still waits. An agent that has had it is told again, if its words have changed. */
export function reviseNote(
  dir: string,
  session: string,
  id: number,
  note: Note,
  what: "words" | "details",
): void {
  const folder = folderOf(dir, session);
  const files = notesIn(folder).filter((file) => file.id === String(id));
  const offered = files.find(({ state }) => state === "offered");
  const wasHandedOut = files.some(({ state }) => state !== "new");
  const isWaiting = files.some(({ state }) => state === "new");
  if (what === "details" && wasHandedOut && !isWaiting)
    return offered && writeWhole(offered.path, JSON.stringify(note));
  if (offered) markTaken(offered);
  write(folder, id, wasHandedOut ? { ...note, text: `${CHANGED}\n${note.text}`, isFollowUp: true } : note);
}

export function withdrawNote(dir: string, session: string, id: number): void {
  const folder = folderOf(dir, session);
  const reference = referenceTo(session, id);
  const files = notesIn(folder).filter((file) => file.id === String(id));
  // A withdrawn reply has its remark's reference, and must not be announced as a deleted remark.
  const isKnownRemark = files.some(
    ({ state, path }) => state !== "new" && readNote(path)?.reference === reference,
  );
  for (const file of files) {
    if (file.state === "new") rmSync(file.path, { force: true });
    if (file.state === "offered") markTaken(file);
  }
  if (isKnownRemark) write(folder, id, { reference, text: DELETED, isFollowUp: true });
}

/** Tells a listening agent that the recording has ended. Discarding a recording also removes its waiting notes. */
export function endNotes(dir: string, session: string, how: "saved" | "discarded"): void {
  const folder = folderOf(dir, session);
  if (!existsSync(folder)) return;
  const waitedAt = statSync(listeningFolder(dir), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const hasListener =
    Date.now() - waitedAt < BETWEEN_WAITS_MS || notesIn(folder).some(({ state }) => state !== "new");
  // The session has the answers, as the person left them in the review.
  clearAnswers(folder);
  // Waiting notes are dropped if the recording was discarded, or if no agent listens: the session has them.
  if (how === "discarded" || !hasListener) {
    for (const file of notesIn(folder)) if (file.state === "offered") markTaken(file);
    for (const name of readdirSync(folder))
      if (!name.endsWith(".taken")) rmSync(join(folder, name), { force: true });
  }
  const text =
    how === "saved"
      ? "The recording has been saved. wait_for_session returns its report, and verify_session proves your changes."
      : "The person has discarded the recording.";
  if (hasListener) leaveNote(dir, session, ENDED, { text });
}

/** A note that is replaced keeps its place in the queue. */
function write(folder: string, id: number | string, note: Note): void {
  const path = join(folder, `${id}.new`);
  const earlier = statSync(path, { throwIfNoEntry: false });
  writeWhole(path, JSON.stringify(note));
  try {
    if (earlier) utimesSync(path, earlier.atime, earlier.mtime);
  } catch {
    // An agent has taken it already.
  }
}

function removeOld(dir: string): void {
  for (const folder of allFolders(dir))
    if (Date.now() - statSync(folder).mtimeMs > KEPT_MS) rmSync(folder, { recursive: true, force: true });
}
