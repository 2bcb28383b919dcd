import { lstatSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { MAX_ANSWER } from "@showtell/format";
import * as z from "zod/mini";
import { keyOf, writeWhole } from "../disk/files";
import type { Resolution } from "./saved-session";

const resolutionSchema = z.object({
  status: z.enum(["fixed", "wont_fix", "needs_info", "in_progress"]),
  reply: z.string(),
  at: z.string(),
  answer: z.optional(z.string()),
});

/** A resolution is a file beside the sessions, so that no zip is rewritten. */
function pathOf(dir: string, id: string): string {
  return join(dir, `.resolution-${keyOf(id)}.json`);
}

export function readResolution(dir: string, id: string): Resolution | null {
  const path = pathOf(dir, id);
  try {
    const isThere = lstatSync(path, { throwIfNoEntry: false })?.isFile();
    return isThere ? resolutionSchema.parse(JSON.parse(readFileSync(path, "utf8"))) : null;
  } catch {
    return null;
  }
}

export function writeResolution(dir: string, id: string, resolution: Resolution): void {
  writeWhole(pathOf(dir, id), `${JSON.stringify({ id, ...resolutionSchema.parse(resolution) }, null, 2)}\n`);
}

/** `askedAt` is the time of the resolution that asked. Throws if the agent has said something else since. */
export function answerQuestion(dir: string, id: string, askedAt: string, answer: string): void {
  const asked = readResolution(dir, id);
  if (asked?.status !== "needs_info" || asked.at !== askedAt)
    throw new Error("That question is no longer open.");
  if (!answer.trim() || answer.length > MAX_ANSWER)
    throw new Error(`An answer needs between 1 and ${MAX_ANSWER} characters.`);
  writeResolution(dir, id, { ...asked, answer: answer.trim() });
}

export function removeResolution(dir: string, id: string): void {
  rmSync(pathOf(dir, id), { force: true });
}
