// The dev server and the MCP server are separate programs, and talk through these files.
import {
  appendFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  truncateSync,
} from "node:fs";
import { join } from "node:path";
import type { LiveAnswer } from "@showtell/format/hand-off";
import { keyOf, makeIgnoredFolder, writeWhole } from "./files";

/** What waits for an agent. */
interface Note {
  /** Names the remark in an answer. Absent from word that the recording has ended. */
  reference?: string;
  text: string;
  /** A JPEG, in base64. */
  crop?: string;
}

const NEW = ".new";
const TAKEN = ".taken";
const ANSWERS = "answers.jsonl";
const ENDED = "ended";
const KEPT_MS = 24 * 60 * 60 * 1000;
const KEY_LENGTH = 8;
const REFERENCE = /^([\da-f]{8})-(\d+)$/;

const liveFolder = (dir: string): string => join(dir, ".live");
const shortKey = (session: string): string => keyOf(session).slice(0, KEY_LENGTH);
const folderOf = (dir: string, session: string): string => join(liveFolder(dir), shortKey(session));
const namesIn = (folder: string): string[] => (existsSync(folder) ? readdirSync(folder) : []);

export function referenceTo(session: string, remarkId: number): string {
  return `${shortKey(session)}-${remarkId}`;
}

/** Leaving the same id twice changes nothing, so the page may repeat itself after a reload. */
export function leaveNote(dir: string, session: string, id: number | typeof ENDED, note: Note): void {
  const path = join(folderOf(dir, session), String(id));
  makeIgnoredFolder(dir);
  removeOld(dir);
  if (!existsSync(path + NEW) && !existsSync(path + TAKEN)) writeWhole(path + NEW, JSON.stringify(note));
}

/** The oldest note that no agent has had. Renaming it is the claim, so of two agents only one gets it. */
export function takeNote(dir: string): Note | undefined {
  const waiting = namesIn(liveFolder(dir))
    .flatMap((key) => namesIn(join(liveFolder(dir), key)).map((name) => join(liveFolder(dir), key, name)))
    .filter((path) => path.endsWith(NEW))
    .map((path) => ({ path, at: statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0 }))
    .filter(({ at }) => Date.now() - at < KEPT_MS)
    .sort((a, b) => a.at - b.at || a.path.localeCompare(b.path, "en", { numeric: true }));
  for (const { path } of waiting) {
    const taken = path.slice(0, -NEW.length) + TAKEN;
    try {
      renameSync(path, taken);
      const note = JSON.parse(readFileSync(taken, "utf8")) as Note;
      // Only its name is still needed, and the person may yet delete the remark in review.
      truncateSync(taken);
      return note;
    } catch {
      // Another agent was quicker.
    }
  }
  return undefined;
}

/** Tells the agent, if the recording sent it anything. A discarded one takes its waiting notes with it. */
export function endNotes(dir: string, session: string, how: "saved" | "discarded"): void {
  const folder = folderOf(dir, session);
  if (!existsSync(folder)) return;
  const hasListener = namesIn(folder).some((name) => name.endsWith(TAKEN));
  // With nobody listening, the saved session says it all.
  if (how === "discarded" || !hasListener)
    for (const name of namesIn(folder))
      if (!name.endsWith(TAKEN)) rmSync(join(folder, name), { force: true });
  const text =
    how === "saved"
      ? "The recording has been saved. wait_for_session returns its report, and verify_session proves your changes."
      : "The person has discarded the recording.";
  if (hasListener) leaveNote(dir, session, ENDED, { text });
}

/** Throws, with the reason, if nobody is there to read it. */
export function leaveAnswer(dir: string, reference: string, answer: Omit<LiveAnswer, "remark_id">): void {
  const [, key = "", id] = REFERENCE.exec(reference) ?? [];
  const names = key ? namesIn(join(liveFolder(dir), key)) : [];
  if (!names.includes(id + TAKEN))
    throw new Error("There is no such remark. Give the name that wait_for_remark gave it.");
  if (names.some((name) => name.startsWith(ENDED)))
    throw new Error("That recording has ended. If it was saved, reply with resolve_session.");
  appendFileSync(
    join(liveFolder(dir), key, ANSWERS),
    `${JSON.stringify({ remark_id: Number(id), ...answer })}\n`,
  );
}

export function readAnswers(dir: string, session: string): LiveAnswer[] {
  const path = join(folderOf(dir, session), ANSWERS);
  // What follows the last line break is still being written.
  const lines = existsSync(path) ? readFileSync(path, "utf8").split("\n").slice(0, -1) : [];
  return lines.map((line) => JSON.parse(line) as LiveAnswer);
}

function removeOld(dir: string): void {
  for (const key of namesIn(liveFolder(dir))) {
    const folder = join(liveFolder(dir), key);
    if (Date.now() - statSync(folder).mtimeMs > KEPT_MS) rmSync(folder, { recursive: true, force: true });
  }
}
