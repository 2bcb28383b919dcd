import type { Resolution } from "@showtell/library";
import { InvalidArgumentError, Option, type Command } from "commander";
import { addReadingCommand, examples, libraryOf, type ReadingOptions } from "../terminal/library-options";
import { print } from "../terminal/output";
import { describeResolved, MAX_REPLY, STATUSES } from "../terminal/resolution";

function shortText(text: string): string {
  if (text.length > MAX_REPLY)
    throw new InvalidArgumentError(`It must have at most ${MAX_REPLY} characters.`);
  return text;
}

export function addResolve(program: Command): void {
  addReadingCommand(program, "resolve", "Tell the person what became of their session, with its last verdict")
    .argument("[session]", "latest, or the name or the start of the id of a session in --dir", "latest")
    .addOption(new Option("--status <status>", "what became of it").choices(STATUSES).makeOptionMandatory())
    .requiredOption("--reply <text>", "a sentence or two, for the person who recorded it", shortText)
    .addHelpText(
      "after",
      `${examples("resolve --status fixed --reply 'An expired code now gets its own message.'")}\n\nA fix shows as proved only if the last verdict of verify was fixed, and no source file has changed since.`,
    )
    .action(async (reference: string, options: ReadingOptions & Pick<Resolution, "status" | "reply">) => {
      const { status, reply } = options;
      const summary = await (await libraryOf(options)).resolve(reference, { status, reply });
      print(options, { id: summary.id, resolution: summary.resolution }, () => describeResolved(summary));
    });
}
