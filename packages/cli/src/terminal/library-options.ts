import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import type { Library } from "@showtell/library";
import { addCommand, progress, warn, type CommonOptions } from "./output";

export interface ReadingOptions extends CommonOptions {
  sources?: string;
}

/** A command that reads sessions, and so may have production builds to resolve. */
export function addReadingCommand(program: Command, name: string, summary: string): Command {
  return addCommand(program, name, summary).option(
    "--sources <folder>",
    "the build plugin's sources folder, which resolves production sessions (default: sources in --dir)",
  );
}

export async function libraryOf({ dir, sources }: ReadingOptions, { quiet = false } = {}): Promise<Library> {
  if (sources !== undefined && !existsSync(sources))
    throw new Error(`There is no sources folder at ${sources}.`);
  const { openLibrary, waitingForCompletion } = await import("@showtell/library");
  const library = openLibrary(dir, { sources, onProgress: quiet ? undefined : progress("Reading sessions") });
  return waitingForCompletion(library, () => warn("Waiting for the dev server to complete the session."));
}

export function warnOfUnreadable({ unreadable }: Awaited<ReturnType<Library["list"]>>): void {
  for (const { path, reason } of unreadable) warn(`Skipped ${path}: ${reason}`);
}

/** Warns of each new file that listings will leave out, because an earlier session has the same id. */
export async function warnOfCopies(library: Library, names: string[]): Promise<void> {
  if (!names.length) return;
  const { sessions, unreadable } = await library.list();
  const listed = new Set([...sessions, ...unreadable].map(({ path }) => path));
  for (const name of names) {
    const path = join(library.dir, name);
    if (!listed.has(path) && existsSync(path))
      warn(
        `${name} has the id of an earlier session, which stays the one listed. To open the new file, give its name in place of the id.`,
      );
  }
}

export function examples(...lines: string[]): string {
  return ["", "Examples:", ...lines.map((line) => `  showtell ${line}`)].join("\n");
}
