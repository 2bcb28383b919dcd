// The MCP server's side. A client may have given up on its call, so a note is only offered until it is confirmed.
import { mkdirSync, renameSync, rmSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { makeIgnoredFolder, writeWhole } from "../disk/files";
import { isRunning } from "../disk/is-running";
import {
  allFolders,
  ENDED,
  KEPT_MS,
  listeningFolder,
  notesIn,
  readNote,
  type Note,
  type NoteFile,
} from "./folders";

export interface OfferedNote extends Note {
  file: NoteFile;
}

/** After this, a note that one agent has not confirmed goes to another that waits. */
const OFFER_MS = 2 * 60 * 1000;

/** The oldest note that no agent has had. Renaming it is the claim, so of two agents only one gets it. */
export function offerNote(dir: string): OfferedNote | undefined {
  for (const file of oldestFirst(allFolders(dir).flatMap(freeNotesIn))) {
    const path = join(file.folder, `${file.id}.${process.pid}.offered`);
    try {
      renameSync(file.path, path);
      utimesSync(path, new Date(), new Date());
    } catch {
      // Another agent was quicker.
      continue;
    }
    const note = readNote(path);
    if (note) return { ...note, file: { ...file, path, state: "offered", pid: process.pid } };
  }
  return undefined;
}

/** Notes that an agent is waiting, so that it still hears of a recording's notes and end between two waits. */
export function noteListening(dir: string): void {
  try {
    makeIgnoredFolder(dir);
    mkdirSync(listeningFolder(dir), { recursive: true });
    utimesSync(listeningFolder(dir), new Date(), new Date());
  } catch {
    // Harmless: if the folder cannot be written, no dev server can leave a note in it either.
  }
}

/** The notes that this process has offered, and its client has not confirmed. */
export function offeredNotes(dir: string): OfferedNote[] {
  return oldestFirst(
    allFolders(dir)
      .flatMap(notesIn)
      .filter(({ pid }) => pid === process.pid),
  ).flatMap((file) => {
    const note = readNote(file.path);
    return note ? { ...note, file } : [];
  });
}

export function confirmNote({ file }: OfferedNote): void {
  markTaken(file);
}

/** Keeps only the note's reference, which is needed if the person deletes the remark in review. */
export function markTaken({ path, folder, id }: NoteFile): void {
  const note = readNote(path);
  if (note) writeWhole(join(folder, `${id}.taken`), JSON.stringify({ reference: note.reference }));
  rmSync(path, { force: true });
}

function freeNotesIn(folder: string): NoteFile[] {
  const files = notesIn(folder);
  // Once a recording has ended, its offered notes go to no other agent, since the saved session has them.
  const goesOn = !files.some(({ id }) => id === ENDED);
  return files.filter(({ state, pid, path }) => {
    if (state !== "offered") return state === "new" && ageOf(path) < KEPT_MS;
    return (
      goesOn && pid !== process.pid && ageOf(path) < KEPT_MS && (ageOf(path) > OFFER_MS || !isRunning(pid))
    );
  });
}

function oldestFirst(files: NoteFile[]): NoteFile[] {
  return files
    .map((file) => ({ file, at: changedAt(file.path) }))
    .sort((a, b) => a.at - b.at || a.file.path.localeCompare(b.file.path, "en", { numeric: true }))
    .map(({ file }) => file);
}

function changedAt(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

function ageOf(path: string): number {
  return Date.now() - changedAt(path);
}
