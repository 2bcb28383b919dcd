import type { Command } from "commander";
import { mcp } from "./mcp";
import { addApprove } from "./approve";
import { addAttach } from "./attach";
import { addDoctor } from "./doctor";
import { addExport } from "./export";
import { addImport } from "./import";
import { addInit } from "./init";
import { addKeep } from "./keep";
import { addList } from "./list";
import { addLogin } from "./login";
import { addPrune } from "./prune";
import { addPull } from "./pull";
import { addRun, addScreenshot, addVerify } from "./replay";
import { addResolve } from "./resolve";
import { addSearch } from "./search";
import { addServe } from "./serve";
import { addShow } from "./show";
import { addStats } from "./stats";
import { addTrace } from "./trace";
import { view } from "./view";
import { addTranscribe } from "./transcribe";

/** In the order of `--help`. Each adds itself to the program, and imports anything heavy only when it runs. */
export const COMMANDS: ((program: Command) => void)[] = [
  // Reading sessions
  addList,
  addShow,
  addSearch,
  addStats,
  addImport,
  addPrune,
  // Exporting sessions, and adding to them
  addExport,
  addAttach,
  addTranscribe,
  // Replaying
  addVerify,
  addApprove,
  addKeep,
  addTrace,
  addRun,
  addScreenshot,
  addLogin,
  // Viewing
  view,
  // Receiving
  addServe,
  addPull,
  // Agents and set-up
  addResolve,
  mcp,
  addInit,
  addDoctor,
];
