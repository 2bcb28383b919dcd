import type { Command } from "commander";
import { withBrowserFlags } from "./replay";

export function mcp(program: Command): void {
  withBrowserFlags(program.command("mcp"))
    .description("Serve the sessions to a coding agent, over MCP on standard input and output")
    .option("--dir <folder>", "where sessions are kept; nothing outside it is read", ".showtell")
    .option("--verbose", "log each message to standard error")
    .addHelpText("after", "\nExample:\n  claude mcp add showtell -- npx showtell mcp --dir .showtell")
    .action(async ({ dir, ...flags }: { dir: string }) => {
      const [{ serveMcp }, { openLibrary, waitingForCompletion }] = await Promise.all([
        import("../mcp/server"),
        import("@showtell/library"),
      ]);
      await serveMcp(waitingForCompletion(openLibrary(dir)), flags);
    });
}
