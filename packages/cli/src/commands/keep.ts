import type { Command } from "commander";
import type { ReplayOptions } from "../runner/prepare";
import { addReadingCommand, examples, libraryOf, type ReadingOptions } from "../terminal/library-options";
import { print, progress, SESSION_HELP, warn } from "../terminal/output";
import { expectOption, resetOption, urlOption, withBrowserFlags } from "./replay";

type Options = ReadingOptions &
  Omit<ReplayOptions, "expect"> & { out?: string; refresh?: string; expect?: string[] };

const HELP =
  "Run it after the fix, with the dev server running. It keeps a test only if that passes on today's code and fails on the code as recorded. The test checks the approved result, or the expectations of the last verify.";

export function addKeep(program: Command): void {
  withBrowserFlags(
    addReadingCommand(program, "keep", "Keep a fixed session as a Playwright test that needs no back end"),
  )
    .argument("[session]", SESSION_HELP, "latest")
    .option("--out <dir>", "the folder for the test and its inputs")
    .option(
      "--refresh <path>",
      "run this kept test, or folder of them, and add from the live server what its inputs lack",
    )
    .addOption(urlOption())
    .addOption(expectOption())
    .option("--live", "the fix is in a server outside the project; with --refresh, renew every answer")
    .addOption(resetOption())
    .addHelpText(
      "after",
      `${examples("keep --out tests", "keep --refresh tests/wrong-total.spec.ts")}\n\n${HELP}`,
    )
    .action(run);
}

async function run(
  reference: string,
  { out, refresh: path, expect = [], ...options }: Options,
): Promise<void> {
  if (Boolean(out) === Boolean(path))
    throw new Error(
      "Give either --out with a folder for a new test, or --refresh with a test that was kept.",
    );
  const library = await libraryOf(options);
  if (path) {
    const { refresh } = await import("../keep/refresh");
    process.exitCode = await refresh(path, library, { ...options, onRewind: warn });
    return;
  }
  const [{ describeKept, keep }, { readExpectations }] = await Promise.all([
    import("../keep/keep"),
    import("@showtell/analysis/replay"),
  ]);
  const saved = await library.open(reference);
  saved.warnings.forEach(warn);
  const settings = { ...options, out: out!, expect: readExpectations(expect), onRewind: warn };
  const kept = await keep(saved, library, { ...settings, onProgress: progress("Replaying") });
  print(options, kept, () => describeKept(kept));
}
