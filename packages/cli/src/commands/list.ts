import type { Summary } from "@showtell/library";
import type { Command } from "commander";
import { clock, localTime, shortId, table } from "../terminal/formats";
import {
  addReadingCommand,
  examples,
  libraryOf,
  warnOfUnreadable,
  type ReadingOptions,
} from "../terminal/library-options";
import { print } from "../terminal/output";
import { parseCount } from "../terminal/quantities";

export function addList(program: Command): void {
  addReadingCommand(program, "list", "List the sessions, newest first")
    .option("--limit <count>", "show at most this many sessions", parseCount)
    .addHelpText("after", examples("list", "list --limit 5 --json", "list --dir ~/Downloads"))
    .action(async (options: ReadingOptions & { limit?: number }) => {
      const library = await libraryOf(options);
      const listing = await library.list();
      const { withProofs } = await import("@showtell/library");
      const sessions = await withProofs(library.dir, listing.sessions.slice(0, options.limit));
      warnOfUnreadable(listing);
      print(options, { ...listing, sessions }, () =>
        sessions.length
          ? table([
              ["ID", "STARTED", "LENGTH", "PROBLEMS", "REMARKS", "STATUS", "ABOUT"],
              ...sessions.map(toRow),
            ])
          : `No sessions in ${library.dir}. Record one, or add one with \`npx showtell import\`.`,
      );
    });
}

function statusOf({ resolution, last_run }: Summary): string {
  if (!resolution && last_run)
    return `open (${last_run.approved ? "approved" : last_run.verdict.replace("_", " ")})`;
  if (!resolution?.proof) return resolution?.status ?? "open";
  const { outcome } = resolution.proof;
  return outcome === "proved" ? "fixed, proved" : `fixed, not proved (${outcome.replace("_", " ")})`;
}

function toRow(session: Summary): (string | number)[] {
  return [
    shortId(session.id),
    localTime(session.started_at),
    clock(session.duration_seconds),
    session.problems,
    session.remarks,
    statusOf(session),
    [session.title, session.headline].filter(Boolean).join(": "),
  ];
}
