import type { Stats } from "@showtell/library";
import { Option, type Command } from "commander";
import { clock, csv, plural, table } from "../terminal/formats";
import {
  addReadingCommand,
  examples,
  libraryOf,
  warnOfUnreadable,
  type ReadingOptions,
} from "../terminal/library-options";
import { print } from "../terminal/output";

const MAX_ROWS = 15;

export function addStats(program: Command): void {
  addReadingCommand(program, "stats", "Show the time per route and per day, and the problems that recur")
    .addOption(new Option("--csv", "print CSV").conflicts("json"))
    .addHelpText("after", examples("stats", "stats --csv > sessions.csv"))
    .action(async (options: ReadingOptions & { csv?: boolean }) => {
      const library = await libraryOf(options);
      const stats = await library.stats();
      warnOfUnreadable(await library.list());
      print(options, stats, () => (options.csv ? toCsv(stats) : toText(stats)));
    });
}

function toCsv({ routes, days, problems }: Stats): string {
  return csv([
    ["kind", "name", "sessions", "seconds", "count", "source"],
    ...routes.map(({ route, sessions, seconds }) => ["route", route, sessions, seconds, "", ""]),
    ...days.map(({ day, sessions, seconds }) => ["day", day, sessions, seconds, "", ""]),
    ...problems.map(({ problem, sessions, count, source }) => [
      "problem",
      problem,
      sessions.length,
      "",
      count,
      source ?? "",
    ]),
  ]);
}

function toText({ routes, days, problems, ...total }: Stats): string {
  return [
    `${plural(total.sessions, "session")}, ${clock(total.seconds)} in all.`,
    ...section(
      ["SESSIONS", "TIME", "ROUTE"],
      routes.map(({ route, seconds, sessions }) => [sessions, clock(seconds), route]),
    ),
    ...section(
      ["SESSIONS", "TIME", "DAY"],
      days.map(({ day, seconds, sessions }) => [sessions, clock(seconds), day]),
    ),
    ...section(
      ["SESSIONS", "TIMES", "PROBLEM"],
      problems.map(({ problem, source, sessions, count }) => [
        sessions.length,
        count,
        source ? `${problem} (${source})` : problem,
      ]),
    ),
  ].join("\n\n");
}

function section(heading: string[], rows: (string | number)[][]): string[] {
  const rest = rows.length > MAX_ROWS ? `\nand ${rows.length - MAX_ROWS} more, with --csv or --json` : "";
  return rows.length ? [table([heading, ...rows.slice(0, MAX_ROWS)]) + rest] : [];
}
