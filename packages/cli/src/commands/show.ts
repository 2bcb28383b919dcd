import type { ExportFormat } from "@showtell/analysis";
import { Option, type Command } from "commander";
import { addReadingCommand, examples, libraryOf, type ReadingOptions } from "../terminal/library-options";
import { print, SESSION_HELP, warn } from "../terminal/output";

type Format = "report" | ExportFormat;
const FORMATS: Format[] = ["report", "agent", "prompt", "markdown", "json"];

export function addShow(program: Command): void {
  addReadingCommand(program, "show", "Print a session's report, with production source lines resolved")
    .argument("[session]", SESSION_HELP, "latest")
    .addOption(new Option("--format <format>", "what to print").choices(FORMATS).default("report"))
    .addHelpText(
      "after",
      examples("show", "show 3fa1 --format markdown", 'show "bug (1).zip" --sources ci/sources'),
    )
    .action(async (reference: string, options: ReadingOptions & { format: Format }, command: Command) => {
      const { buildReport, exportSession } = await import("@showtell/analysis");
      const { path, session, warnings } = await (await libraryOf(options)).open(reference);
      warnings.forEach(warn);
      const format =
        options.json && command.getOptionValueSource("format") === "default" ? "json" : options.format;
      const text = format === "report" ? buildReport(session) : exportSession(session, format);
      if (format === "json") process.stdout.write(text);
      else print(options, { id: session.info.id, path, format, text }, () => text);
    });
}
