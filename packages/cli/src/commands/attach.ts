import { basename } from "node:path";
import type { AttachCounts } from "@showtell/analysis";
import type { Command } from "commander";
import { addReadingCommand, libraryOf, type ReadingOptions } from "../terminal/library-options";
import { print, SESSION_HELP, warn } from "../terminal/output";
import { readLines } from "../terminal/read-lines";

const LEFT_OUT = {
  already_attached: "already attached",
  outside: "outside the session",
  paused: "while it was paused",
  undated: "with no timestamp",
};

const EXAMPLES = `
A time with no zone is taken as local. Set TZ if the server's differs.

Examples:
  showtell attach latest server.log
  docker logs --timestamps api 2>&1 | showtell attach latest --name api
  TZ=UTC showtell attach 3f9a /var/log/syslog`;

export function addAttach(program: Command): void {
  addReadingCommand(program, "attach", "Merge a server log into a session's timeline")
    .argument("<session>", SESSION_HELP)
    .argument("[log]", "a file, or - for standard input", "-")
    .option("--name <name>", "what to call the log (default: its file name)")
    .addHelpText("after", EXAMPLES)
    .action(run);
}

async function run(
  reference: string,
  log: string,
  options: ReadingOptions & { name?: string },
): Promise<void> {
  if (log === "-" && process.stdin.isTTY) throw new Error("Name a log file, or pipe one in.");
  const { attachLog } = await import("@showtell/analysis");
  const library = await libraryOf(options);
  const saved = await library.open(reference);
  saved.warnings.forEach(warn);
  const name = options.name ?? (log === "-" ? "stdin" : basename(log));
  const { session, counts } = await attachLog(saved.session, readLines(log), name);

  const within = counts.added + counts.already_attached + counts.paused;
  if (!within && !counts.outside)
    throw new Error(
      `No line of ${name} has a timestamp. ISO 8601, common log, syslog, epoch and JSON lines are read.`,
    );
  if (!within)
    warn(
      `No line is from the session, which began at ${session.info.started_at}. If the log's times have no zone, set TZ to the server's.`,
    );
  const { path } = counts.added ? await library.update(saved, session) : saved;
  print(options, { path, ...counts }, () => summarise(counts, path));
}

function summarise(counts: AttachCounts, path: string): string {
  const leftOut = Object.entries(LEFT_OUT).flatMap(([key, why]) => {
    const count = counts[key as keyof typeof LEFT_OUT];
    return count ? `${count} ${why}` : [];
  });
  const added = `Added ${counts.added} ${counts.added === 1 ? "entry" : "entries"} to ${path}`;
  return leftOut.length ? `${added}\nLeft out: ${leftOut.join(", ")}` : added;
}
