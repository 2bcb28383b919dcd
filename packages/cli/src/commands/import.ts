import type { Library } from "@showtell/library";
import type { Command } from "commander";
import { plural, shortId } from "../terminal/formats";
import { addReadingCommand, examples, libraryOf, type ReadingOptions } from "../terminal/library-options";
import { print, warn } from "../terminal/output";

type Imported = Awaited<ReturnType<Library["import"]>>;

export function addImport(program: Command): void {
  addReadingCommand(
    program,
    "import",
    "Copy sessions into the sessions directory, skipping any that are already there",
  )
    .argument("<paths...>", "zips, folders or .tape.json files")
    .addHelpText("after", examples("import bug.zip", "import ~/Downloads/showtell-*.zip"))
    .action(async (paths: string[], options: ReadingOptions) => {
      const library = await libraryOf(options);
      const results: Imported[] = [];
      for (const path of paths) {
        try {
          const result = await library.import(path);
          for (const warning of result.warnings) warn(`${path}: ${warning}`);
          results.push(result);
        } catch (error) {
          warn(`${path}: ${(error as Error).message}`);
        }
      }
      if (results.length || options.json) print(options, results, () => results.map(describe).join("\n"));
      const failures = paths.length - results.length;
      if (failures) throw new Error(`${plural(failures, "path")} of ${paths.length} could not be imported.`);
    });
}

function describe({ added, summary }: Imported): string {
  return `${added ? "Imported" : "Already have"} ${shortId(summary.id)} at ${summary.path}`;
}
