import type { Command } from "commander";
import { localTime, plural, size, table } from "../terminal/formats";
import { examples, libraryOf, warnOfUnreadable } from "../terminal/library-options";
import { addCommand, print, type CommonOptions } from "../terminal/output";
import { parseAge, parseSize } from "../terminal/quantities";

interface PruneOptions extends CommonOptions {
  olderThan?: number;
  maxSize?: number;
  dryRun?: boolean;
}

export function addPrune(program: Command): void {
  addCommand(program, "prune", "Remove old sessions and saved sign-ins")
    .option("--older-than <age>", "remove sessions older than this, such as 12h, 30d or 2w", parseAge)
    .option(
      "--max-size <size>",
      "remove the oldest sessions until the rest fit in this size, such as 2GB",
      parseSize,
    )
    .option("--dry-run", "only say what would be removed")
    .addHelpText("after", examples("prune --older-than 30d --dry-run", "prune --max-size 2GB"))
    .action(async (options: PruneOptions) => {
      const { olderThan, maxSize, dryRun = false } = options;
      if (olderThan === undefined && maxSize === undefined)
        throw new Error("Say what to remove, with --older-than (such as 30d) or --max-size (such as 2GB).");
      const library = await libraryOf(options);
      const before = olderThan === undefined ? undefined : new Date(Date.now() - olderThan);
      const sessions = await library.prune({ before, maxBytes: maxSize, dryRun });
      const { pruneSignIns } = await import("@showtell/library");
      const signIns = pruneSignIns({ before, dryRun });
      const bytes = sessions.reduce((sum, session) => sum + session.bytes, 0);
      warnOfUnreadable(await library.list());
      print(options, { dry_run: dryRun, bytes, sessions, sign_ins: signIns }, () => {
        const rows = sessions.map((session) => [
          session.name,
          localTime(session.started_at),
          size(session.bytes),
        ]);
        const also = signIns ? `, and ${plural(signIns, "kept sign-in")}` : "";
        return `${dryRun ? "Would remove" : "Removed"} ${plural(sessions.length, "session")}, ${size(bytes)}${also}.\n${table(rows)}`;
      });
    });
}
