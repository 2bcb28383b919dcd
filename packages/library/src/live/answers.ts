// What an agent says of a remark, for the page to show on its pin.
import { appendFileSync, existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { LiveAnswer } from "@showtell/format";
import { ENDED, folderOf, notesIn, readReference } from "./folders";

const ANSWERS = "answers.jsonl";

/** Leaves an answer for the page. Throws if the remark is unknown or its recording has ended. */
export function leaveAnswer(dir: string, reference: string, answer: Omit<LiveAnswer, "remark_id">): void {
  const { folder = "", id } = readReference(dir, reference) ?? {};
  const files = notesIn(folder);
  if (!files.some((file) => file.id === id && file.state !== "new"))
    throw new Error("There is no such remark. Give the name that wait_for_remark gave it.");
  if (files.some((file) => file.id === ENDED))
    throw new Error("That recording has ended. If it was saved, reply with resolve_session.");
  appendFileSync(join(folder, ANSWERS), `${JSON.stringify({ remark_id: Number(id), ...answer })}\n`);
}

export function readAnswers(dir: string, session: string): LiveAnswer[] {
  const path = join(folderOf(dir, session), ANSWERS);
  // What follows the last line break is still being written.
  const lines = existsSync(path) ? readFileSync(path, "utf8").split("\n").slice(0, -1) : [];
  return lines.map((line) => JSON.parse(line) as LiveAnswer);
}

export function clearAnswers(folder: string): void {
  rmSync(join(folder, ANSWERS), { force: true });
}
