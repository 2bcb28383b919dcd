#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { version } from "../../../package.json";
import { COMMANDS } from "./commands";
import { warn } from "./terminal/output";

const BAD_INPUT = 2;

const program = new Command("showtell")
  .description("Read, search, export and replay the sessions that showtell records.")
  .version(version)
  .showHelpAfterError("(add --help for usage)")
  .exitOverride();
for (const register of COMMANDS) register(program);

program.hook("preAction", async () => (await import("@showtell/library")).recoverData(warn));

// A pipe that closes early, as in `showtell show | head`, is not an error.
process.stdout.on("error", (error: NodeJS.ErrnoException) =>
  process.exit(error.code === "EPIPE" ? 0 : BAD_INPUT),
);

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError))
    console.error(`showtell: ${error instanceof Error ? error.message : error}`);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : BAD_INPUT;
}
