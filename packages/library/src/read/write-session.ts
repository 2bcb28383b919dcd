import { randomUUID } from "node:crypto";
import { createWriteStream, existsSync } from "node:fs";
import { lstat, mkdir, readdir, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { buildReport, parseJson } from "@showtell/analysis";
import { engineText } from "@showtell/analysis/engine-text";
import { toPlaywright } from "@showtell/analysis/exports";
import { toJsonFiles, type Session } from "@showtell/format";
import type { SavedSession } from "../saved/saved-session";
import { unwrap } from "./folder";

const asWritten = new WeakSet<Session>();

/** Notes that a session is just what its files say, so that its own report still holds. */
export function markAsWritten(session: Session): void {
  asWritten.add(session);
}

/**
 * Writes `saved`, or a changed `session` with its files, as an ordinary folder. The folder appears whole or not
 * at all, and replaces a session that is there. In the folder of `saved` itself, only the texts are replaced.
 */
export async function writeSession(
  saved: SavedSession,
  folder: string,
  session: Session = saved.session,
): Promise<void> {
  const { target, isOwn } = await checkTarget(resolve(folder), saved);
  const draft = join(dirname(target), `.writing-${randomUUID()}`);
  try {
    const texts = await textsOf(saved, withReportDue(session));
    await mkdir(draft, { recursive: true });
    for (const [name, pieces] of texts) await writeFile(join(draft, name), [...pieces].join(""));
    // Whoever is reading the folder must find every file there at all times.
    if (isOwn) for (const name of texts.keys()) await rename(join(draft, name), join(target, name));
    else await copyOthers(saved, texts, draft).then(() => replace(target, draft));
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}

/** A session that was saved with its dev server gone says that it has no report, which stops being true here. */
function withReportDue(session: Session): Session {
  const { info } = session;
  const not_captured = info.not_captured.filter(({ what }) => what !== "report");
  return not_captured.length < info.not_captured.length
    ? { ...session, info: { ...info, not_captured } }
    : session;
}

/** Only a session or an empty folder is ever replaced. One in a wrapping folder is replaced where it lies. */
async function checkTarget(
  target: string,
  saved: SavedSession,
): Promise<{ target: string; isOwn?: boolean }> {
  const stats = await lstat(target).catch(() => undefined);
  if (!stats) return { target };
  if (stats.isDirectory()) {
    if (target === saved.path) return { target: await unwrap(target), isOwn: true };
    const names = await readdir(target);
    if (!names.length || (names.includes("session.json") && names.includes("events.json"))) return { target };
  }
  throw new Error(`${target} already exists, and is not a session folder.`);
}

type Texts = Map<string, Iterable<string>>;

async function textsOf(saved: SavedSession, session: Session): Promise<Texts> {
  const beside = {
    events: await fieldsBeside(saved, "events"),
    remarks: await fieldsBeside(saved, "remarks"),
  };
  const texts = toJsonFiles(session, beside);
  const keepsReport = session === saved.session && asWritten.has(session) && saved.files.has("REPORT.md");
  if (!keepsReport) texts["REPORT.md"] = [buildReport(session)];
  // The test is code that someone may run, so it is generated again and never copied.
  if (saved.files.has("repro.spec.ts")) texts["repro.spec.ts"] = [toPlaywright(session, engineText)];

  return new Map(Object.entries(texts));
}

async function copyOthers(saved: SavedSession, texts: Texts, folder: string): Promise<void> {
  for (const name of saved.files.keys()) {
    if (texts.has(name)) continue;
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await pipeline(await saved.stream(name), createWriteStream(join(folder, name)));
  }
}

/** A later version may put fields of its own beside a list. */
async function fieldsBeside(saved: SavedSession, key: string): Promise<object> {
  const name = `${key}.json`;
  if (!saved.files.has(name)) return {};
  const { data = {} } = parseJson(
    name,
    Buffer.concat((await (await saved.stream(name)).toArray()) as Buffer[]),
  );
  return Object.fromEntries(
    Object.entries(data).filter(([field]) => field !== key && field !== "schema_version"),
  );
}

/** A folder cannot be renamed over a non-empty one, so the old one is moved aside, and restored on failure. */
async function replace(target: string, draft: string): Promise<void> {
  if (!existsSync(target)) return rename(draft, target);
  const old = `${draft}-old`;
  await rename(target, old);
  await rename(draft, target).catch(async (error: unknown) => {
    await rename(old, target);
    throw error;
  });
  await rm(old, { recursive: true, force: true });
}
