import type { Command } from "commander";
import { mcp } from "./mcp";

/** In the order of `--help`. Each adds itself to the program, and imports anything heavy only when it runs. */
export const COMMANDS: ((program: Command) => void)[] = [
  // Reading sessions
  // Getting them out, and adding to them
  // Viewing
  // Agents and set-up
  mcp,
];
