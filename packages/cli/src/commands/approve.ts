import type { Command } from "commander";
import { addReadingCommand, examples, libraryOf, type ReadingOptions } from "../terminal/library-options";
import { print, SESSION_HELP } from "../terminal/output";

const HELP =
  "This is for the person who recorded the session, and not for an agent. To see the pictures first, use `showtell view`.";

export function addApprove(program: Command): void {
  addReadingCommand(program, "approve", "Say that the result of the last verify is right, or is not yet")
    .argument("[session]", SESSION_HELP, "latest")
    .option("--not-yet", "say that it is not right yet")
    .option("--note <text>", "a line for the agent", "")
    .addHelpText(
      "after",
      `${examples("approve", "approve --not-yet --note 'It is still too pale.'")}\n\n${HELP}`,
    )
    .action(async (reference: string, options: ReadingOptions & { notYet?: boolean; note: string }) => {
      const [{ answerRun, readRuns, runFolder }, { describeRun }] = await Promise.all([
        import("@showtell/library"),
        import("@showtell/analysis/verdict"),
      ]);
      const library = await libraryOf(options);
      const { id } = (await library.open(reference)).session.info;
      const [last] = readRuns(library.dir, id);
      if (!last) throw new Error("That session has no run to answer. Run `showtell verify` first.");
      const isRight = !options.notYet;
      const run = answerRun(library.dir, id, last.id, { isRight, text: options.note, from: "terminal" });
      const next = isRight
        ? "Approved. Later runs with this result say fixed. To keep it as a test, run: npx showtell keep --out tests"
        : "Noted. No run says fixed until you approve one.";
      print(options, { id, run }, () => `${describeRun(run, runFolder(library.dir, id, run.id))}\n\n${next}`);
    });
}
