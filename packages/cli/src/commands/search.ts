import type { Match } from "@showtell/library";
import { Option, type Command } from "commander";
import { clock, localTime, shortId, table } from "../terminal/formats";
import {
  addReadingCommand,
  examples,
  libraryOf,
  warnOfUnreadable,
  type ReadingOptions,
} from "../terminal/library-options";
import { print, warn } from "../terminal/output";
import { parseCount } from "../terminal/quantities";

const KINDS: Match["kind"][] = [
  "remark",
  "typed",
  "error",
  "url",
  "component",
  "title",
  "problem",
  "step",
  "request",
  "data",
];

interface SearchOptions extends ReadingOptions {
  kind?: Match["kind"];
  limit?: number;
}

export function addSearch(program: Command): void {
  addReadingCommand(program, "search", "Search remarks, steps, problems, requests and the app's data")
    .argument("<words...>", "a text matches if it holds them all, whatever their case and accents")
    .addOption(new Option("--kind <kind>", "only this kind of text").choices(KINDS))
    .option("--limit <count>", "show at most this many matches", parseCount)
    .addHelpText("after", examples("search coupon expired", "search CouponForm --kind component --json"))
    .action(async (words: string[], options: SearchOptions) => {
      const library = await libraryOf(options);
      const found = await library.search(words.join(" "));
      const matches = found.filter(({ kind }) => kind === (options.kind ?? kind));
      const shown = matches.slice(0, options.limit);
      warnOfUnreadable(await library.list());
      print(options, shown, () =>
        shown.length ? table([["ID", "STARTED", "AT", "KIND", "TEXT"], ...shown.map(toRow)]) : "No matches.",
      );
      if (shown.length < matches.length)
        warn(`${matches.length - shown.length} more left out. Raise --limit to see them.`);
    });
}

function toRow({ session, t, kind, text }: Match): string[] {
  return [shortId(session.id), localTime(session.started_at), clock(t), kind, text];
}
