import { openLibrary } from "@showtell/library";
import type { Command } from "commander";

export function mcp(program: Command): void {
  program
    .command("mcp")
    .description("serve the sessions to a coding agent, over MCP on standard input and output")
    .option("--dir <folder>", "where sessions are kept; nothing outside it is read", ".showtell")
    .option("--verbose", "log each message to standard error")
    .addHelpText("after", "\nExample:\n  claude mcp add showtell -- npx showtell mcp --dir .showtell")
    .action(async ({ dir, verbose }: { dir: string; verbose?: boolean }) => {
      const { serveMcp } = await import("../mcp/server");
      await serveMcp(openLibrary(dir), verbose);
    });
}
