// The dev server and the MCP server are separate programs, and talk through files, in one folder for each recording. A
// note is `ID.new` while it waits, `ID.PID.offered` once that process has sent it to its client, and `ID.taken` once the
// client has shown that it got it.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { keyOf } from "../disk/files";

/** What waits for an agent. */
export interface Note {
  /** Names the remark in an answer. Absent from the note which says that the recording has ended. */
  reference?: string;
  text: string;
  /** A JPEG, in base64. */
  crop?: string;
  /** The note changes or withdraws a remark that an agent has already had. */
  isFollowUp?: boolean;
}

export interface NoteFile {
  path: string;
  folder: string;
  id: string;
  state: "new" | "offered" | "taken";
  /** The process that offered it. */
  pid: number;
}

/** The id of the note which says that the recording has ended. */
export const ENDED = "ended";
export const KEPT_MS = 24 * 60 * 60 * 1000;
const KEY_LENGTH = 8;

const liveFolder = (dir: string): string => join(dir, ".live");
const shortKey = (session: string): string => keyOf(session).slice(0, KEY_LENGTH);
const namesIn = (folder: string): string[] => (existsSync(folder) ? readdirSync(folder) : []);

export function folderOf(dir: string, session: string): string {
  return join(liveFolder(dir), shortKey(session));
}

/** The folder's modification time says when an agent last waited. */
export function listeningFolder(dir: string): string {
  return join(liveFolder(dir), "listening");
}

export function allFolders(dir: string): string[] {
  return namesIn(liveFolder(dir)).map((key) => join(liveFolder(dir), key));
}

export function referenceTo(session: string, remarkId: number): string {
  return `${shortKey(session)}-${remarkId}`;
}

export function readReference(dir: string, reference: string): { folder: string; id: string } | undefined {
  const [, key, id] = /^([\da-f]{8})-(\d+)$/.exec(reference) ?? [];
  return key && id ? { folder: join(liveFolder(dir), key), id } : undefined;
}

export function notesIn(folder: string): NoteFile[] {
  return namesIn(folder).flatMap((name) => {
    const [, id, pid, state] = /^(\w+)\.(?:(\d+)\.)?(new|offered|taken)$/.exec(name) ?? [];
    return id
      ? { path: join(folder, name), folder, id, pid: Number(pid), state: state as NoteFile["state"] }
      : [];
  });
}

/** Undefined if another program has just moved it, or has left nothing in it. */
export function readNote(path: string): Note | undefined {
  try {
    return JSON.parse(readFileSync(path, "utf8")) as Note;
  } catch {
    return undefined;
  }
}
