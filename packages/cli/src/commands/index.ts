import type { Command } from "commander";
import { mcp } from "./mcp";
import { addDoctor } from "./doctor";
import { addImport } from "./import";
import { addInit } from "./init";
import { addList } from "./list";
import { addPrune } from "./prune";
import { addSearch } from "./search";
import { addShow } from "./show";
import { addStats } from "./stats";
import { view } from "./view";

/** In the order of `--help`. Each adds itself to the program, and imports anything heavy only when it runs. */
export const COMMANDS: ((program: Command) => void)[] = [
  // Reading sessions
  addList,
  addShow,
  addSearch,
  addStats,
  addImport,
  addPrune,
  // Getting them out, and adding to them
  // Viewing
  view,
  // Agents and set-up
  mcp,
  addInit,
  addDoctor,
];
