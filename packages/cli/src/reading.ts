import { existsSync } from "node:fs";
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
    "what the build plugin kept, for production sessions (default: sources in --dir)",
  );
}

export async function libraryOf({ dir, sources }: ReadingOptions): Promise<Library> {
  if (sources !== undefined && !existsSync(sources))
    throw new Error(`There is no sources folder at ${sources}.`);
  const { openLibrary } = await import("@showtell/library");
  return openLibrary(dir, { sources, onProgress: progress("Reading sessions") });
}

export function warnOfUnreadable({ unreadable }: Awaited<ReturnType<Library["list"]>>): void {
  for (const { path, reason } of unreadable) warn(`Skipped ${path}: ${reason}`);
}

export function examples(...lines: string[]): string {
  return ["", "Examples:", ...lines.map((line) => `  showtell ${line}`)].join("\n");
}
