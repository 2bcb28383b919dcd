// Each `verify` of a session leaves a folder, which holds its verdict, its pictures and the person's answer.
import { randomUUID } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { MAX_ANSWER, type Run, type RunAnswer } from "@showtell/format";
import * as z from "zod/mini";
import { writeWhole } from "../disk/files";
import { readChecked } from "../state/state-folder";
import { baselineFolder } from "./replay-data";

const KEPT_RUNS = 20;
const RUN_ID = /^\d{6}-\w+$/;

const sentences = z.array(z.string());
const answerSchema = z.object({
  isRight: z.boolean(),
  text: z.string(),
  at: z.string(),
  from: z.enum(["page", "viewer", "terminal"]),
  isEarlier: z.optional(z.boolean()),
});
const runSchema = z.object({
  at: z.string(),
  verdict: z.enum(["fixed", "needs_look", "not_fixed", "incomplete"]),
  reasons: sentences,
  commit: z.optional(z.object({ hash: z.string(), hasEdits: z.boolean() })),
  comparisons: z.array(
    z.object({
      note: z.optional(z.string()),
      changes: z.array(
        z.object({ what: z.string(), before: z.nullable(z.string()), after: z.nullable(z.string()) }),
      ),
      before: z.optional(z.string()),
      after: z.optional(z.string()),
    }),
  ),
  problems: z.array(z.object({ text: z.string(), isGone: z.boolean() })),
  otherChanges: sentences,
  isAnswerable: z.boolean(),
  answer: z.optional(answerSchema),
});
/** The project, and a hash of all its source files then. */
const codeSchema = z.object({ root: z.string(), hash: z.string() });

type NewRun = Omit<Run, "id" | "at">;
type RunCode = z.infer<typeof codeSchema>;

export function runFolder(libraryDir: string, sessionId: string, runId = ""): string {
  return join(baselineFolder(libraryDir, sessionId), "runs", runId);
}

/** Newest first. */
function idsOfRuns(libraryDir: string, sessionId: string): string[] {
  const folder = runFolder(libraryDir, sessionId);
  return existsSync(folder)
    ? readdirSync(folder)
        .filter((name) => RUN_ID.test(name))
        .sort()
        .reverse()
    : [];
}

/** `files` are its pictures, and whatever else a later run needs of it, by name. */
export function storeRun(
  libraryDir: string,
  sessionId: string,
  run: NewRun,
  { code, files = {} }: { code?: RunCode; files?: Record<string, string | Buffer> } = {},
): string {
  const earlier = idsOfRuns(libraryDir, sessionId);
  const number = parseInt(earlier[0] ?? "0") + 1;
  // The random part keeps apart two runs that end together, and an answer from a run of an earlier baseline.
  const id = `${String(number).padStart(6, "0")}-${randomUUID().slice(0, 8)}`;
  const folder = runFolder(libraryDir, sessionId, id);
  for (const [name, content] of Object.entries(files)) writeWhole(join(folder, name), content);
  if (code) writeWhole(join(folder, "code.json"), JSON.stringify(code));
  writeWhole(join(folder, "run.json"), JSON.stringify({ ...run, at: new Date().toISOString() }));
  // An answered run is the person's word, and stays.
  for (const old of earlier.slice(KEPT_RUNS - 1).map((one) => runFolder(libraryDir, sessionId, one)))
    if (!existsSync(join(old, "answer.json"))) rmSync(old, { recursive: true, force: true });
  return id;
}

/** Newest first. */
export function readRuns(libraryDir: string, sessionId: string): Run[] {
  const runs = idsOfRuns(libraryDir, sessionId).flatMap((id) => {
    const folder = runFolder(libraryDir, sessionId, id);
    const run = readChecked(join(folder, "run.json"), runSchema);
    return run
      ? { ...run, id, answer: readChecked(join(folder, "answer.json"), answerSchema) ?? run.answer }
      : [];
  });
  return runs.map((run, index) => ({ ...run, isAnswerable: run.isAnswerable && index === 0 }));
}

export function readRunCode(libraryDir: string, sessionId: string, runId: string): RunCode | undefined {
  return readChecked(join(runFolder(libraryDir, sessionId, runId), "code.json"), codeSchema);
}

/** Throws unless the run names a picture of that name. */
export function readRunPicture(
  libraryDir: string,
  sessionId: string,
  runId: string,
  name: string,
): { data: Buffer; mimeType: string } {
  const run = readRuns(libraryDir, sessionId).find(({ id }) => id === runId);
  const isNamed = run?.comparisons.some(({ before, after }) => before === name || after === name);
  if (!isNamed || !/^[\w-]+\.(?:png|jpg)$/.test(name)) throw new Error("That run has no such picture.");
  const data = readFileSync(join(runFolder(libraryDir, sessionId, runId), name));
  return { data, mimeType: name.endsWith(".png") ? "image/png" : "image/jpeg" };
}

/** Stores the person's yes or no, in place of any earlier answer to that run. Throws, saying why, if it takes none. */
export function answerRun(
  libraryDir: string,
  sessionId: string,
  runId: string,
  given: Omit<RunAnswer, "at">,
): Run {
  const runs = readRuns(libraryDir, sessionId);
  const run = runs.find(({ id }) => id === runId);
  if (!run) throw new Error("That session has no such run.");
  if (run !== runs[0]) throw new Error("A newer run has ended since. Look at that one.");
  if (!run.isAnswerable)
    throw new Error(
      `A yes cannot settle this run, whose verdict is ${run.verdict}: ${run.reasons.join("; ")}.`,
    );
  if (given.text.length > MAX_ANSWER) throw new Error(`An answer can have at most ${MAX_ANSWER} characters.`);
  const answer = answerSchema.parse({ ...given, text: given.text.trim(), at: new Date().toISOString() });
  writeWhole(join(runFolder(libraryDir, sessionId, runId), "answer.json"), JSON.stringify(answer));
  return { ...run, answer };
}
