import { InvalidArgumentError, type Command } from "commander";
import { addReadingCommand, examples, libraryOf, type ReadingOptions } from "../terminal/library-options";
import { print, progress, SESSION_HELP, warn } from "../terminal/output";
import { resetOption, urlOption, withBrowserFlags } from "./replay";

function stepNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a step's number in the report.");
  return Number(text);
}

function collect(value: string, known: string[] = []): string[] {
  return [...known, value];
}

export function addTrace(program: Command): void {
  withBrowserFlags(
    addReadingCommand(
      program,
      "trace",
      "Replay a session, and rank the functions behind each remark and problem",
    ),
  )
    .argument("[session]", SESSION_HELP, "latest")
    .addOption(urlOption())
    .option("--all", "list every function that each step ran")
    .option("--step <number>", "list the functions of this step only", stepNumber)
    .option(
      "--at <file:line>",
      "print the local values each time that this line runs; may be repeated",
      collect,
    )
    .option(
      "--show <path>",
      "at those lines, print this variable or field, such as cart.lines[0]; may be repeated",
      collect,
    )
    .option("--mock", "never ask the server for what the session can answer; other requests still reach it")
    .option("--live", "replay with the live server's responses only")
    .addOption(resetOption())
    .addHelpText(
      "after",
      `${examples("trace", "trace --step 3 --at src/cart/total.ts:12 --show line.price")}\n\nExits with 2 when a step could not be replayed.`,
    )
    .action(async (reference: string, options: ReadingOptions & { all?: boolean; step?: number }) => {
      const [{ trace }, { describeTrace }] = await Promise.all([
        import("../trace/trace"),
        import("@showtell/analysis"),
      ]);
      const library = await libraryOf(options);
      const saved = await library.open(reference);
      saved.warnings.forEach(warn);
      const result = await trace(saved, library, {
        ...options,
        onRewind: warn,
        onProgress: progress("Tracing"),
      });
      print(options, result, () => describeTrace(result, options.all ?? options.step !== undefined));
      if (result.failure) process.exitCode = 2;
    });
}
