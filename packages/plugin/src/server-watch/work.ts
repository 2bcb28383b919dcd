import { AsyncLocalStorage } from "node:async_hooks";
import type { Line } from "@showtell/library";
import type { Role } from "../config/probe";

export interface AppFunction extends Line {
  name: string;
  role?: Role;
}

/** What the app's code did for one request. */
export interface Work {
  method?: string;
  path?: string;
  /** Epoch milliseconds. */
  at: number;
  ended: Promise<unknown>;
  /** By the key of each function that the framework called: that function, and then all that it reached. */
  calls: Map<string, Map<string, AppFunction>>;
  /** For each error, the lines that it passed, and whether it reached the framework. */
  errors: Map<Error, { lines: Line[]; hasEscaped?: boolean }>;
  requests: { method: string; url: string; status: number; lines: Line[] }[];
  /** How many more statements are followed. A hot loop must not be slowed. */
  budget: number;
}

/** Where the work for a request is. `line` is absent outside the app's own code. */
export interface Position {
  work: Work;
  line?: Line;
  returns?: boolean;
  caller?: Position;
  reached?: Map<string, AppFunction>;
}

export const positions = new AsyncLocalStorage<Position | undefined>();

/** Innermost first. */
export function linesOf(position?: Position): Line[] {
  const lines: Line[] = [];
  for (let at = position; at?.line; at = at.caller) lines.push(at.line);
  return lines;
}

/** Whether a rejection here goes straight to the framework, since each caller only returns its promise. */
export function isPassedOn(caller?: Position): boolean {
  return !caller || (Boolean(caller.returns) && isPassedOn(caller.caller));
}
