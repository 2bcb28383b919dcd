import type { Watched } from "@showtell/analysis";
import { INJECTED_GLOBAL } from "@showtell/analysis/replay";
import type { Line } from "@showtell/library";
import type { CDPSession } from "playwright-core";
import type { Position } from "../probes/source-maps";
import type { Script } from "./scripts";

interface LineWatcher {
  /** While false, the lines run unwatched. */
  setActive(isActive: boolean): void;
  /** The runs of the watched lines since the last call. */
  take(): Watched[];
  /** The lines at which no script that was loaded has code to stop on. */
  unfound(): string[];
}

const MAX_RUNS = 10;
/** Each stop slows the page, so a breakpoint is removed after this many stops. */
const MAX_STOPS = 500;
const LOCAL_SCOPES = new Set(["block", "catch", "local", "closure"]);
/** Our own code, which reads the scopes as the recorder reads state. */
const READ_SCOPES = `function (paths, ...scopes) { return globalThis.${INJECTED_GLOBAL}.readLocals(scopes, paths); }`;

export function readLine(written: string): Line {
  const [, file, line] = /^(?:\.\/)?(.+?):([1-9]\d*)(?::\d+)?$/.exec(written.replaceAll("\\", "/")) ?? [];
  if (!file) throw new Error(`"${written}" is not a line. Write it as FILE:LINE, such as src/cart.ts:12.`);
  return { file, line: Number(line) };
}

/** A path is only followed, field by field, and never evaluated. */
export function readPath(written: string): string {
  const path = written.trim().replaceAll("?.", ".");
  if (/^[\p{L}_$][\p{L}\d_$]*(?:\.[\p{L}\d_$-]+|\[\d+\])*$/u.test(path)) return path;
  throw new Error(`"${written}" is not a variable or a field of one. Write it as in cart.lines[0].price.`);
}

/** Stops the page at each of these lines, reads its local values, and lets it go on. */
export async function watchLines(
  cdp: CDPSession,
  scripts: Map<string, Promise<Script | undefined>>,
  lines: Line[],
  paths: string[],
): Promise<LineWatcher> {
  const breakpoints = new Map<string, string>();
  const stops = new Map<string, number>();
  const prepared = new Map<string, Promise<void>>();
  let watched = new Map<string, Watched>();
  let isActive = true;

  /** Sets a breakpoint in each function that has code on the line, such as an arrow function and the one around it. */
  async function setBreakpoints(scriptId: string): Promise<void> {
    const script = await scripts.get(scriptId);
    for (const { file, line } of script ? lines : []) {
      const isFile = (other: string): boolean =>
        other === file || other.endsWith(`/${file}`) || file.endsWith(`/${other}`);
      const range = script!.rangeOf(isFile, line);
      if (!range) continue;
      const within = async (from: Position, restrictToFunction: boolean): Promise<Position[]> => {
        const [start, end] = [
          { ...from, scriptId },
          { ...range[1], scriptId },
        ];
        return (await cdp.send("Debugger.getPossibleBreakpoints", { start, end, restrictToFunction }))
          .locations;
      };
      let left = (await within(range[0], false)).filter((position) => {
        const original = script!.originalOf(position);
        return original?.line === line && isFile(original.file);
      });
      for (let first; (first = left.shift());) {
        const { lineNumber, columnNumber } = first;
        const { breakpointId } = await cdp.send("Debugger.setBreakpoint", {
          location: { scriptId, lineNumber, columnNumber },
        });
        breakpoints.set(breakpointId, `${file}:${line}`);
        const same = await within({ lineNumber, columnNumber }, true);
        left = left.filter(
          (one) =>
            !same.some(
              (other) => other.lineNumber === one.lineNumber && other.columnNumber === one.columnNumber,
            ),
        );
      }
    }
  }

  async function note(breakpointId: string, scopes: string[]): Promise<void> {
    const at = breakpoints.get(breakpointId);
    // The statement that declares a function runs with no local values.
    if (!at || !isActive || !scopes.length) return;
    const entry = watched.get(at) ?? { at, count: 0, runs: [], ...(paths.length && { shown: paths }) };
    watched.set(at, entry);
    stops.set(breakpointId, (stops.get(breakpointId) ?? 0) + 1);
    if (stops.get(breakpointId) === MAX_STOPS) await cdp.send("Debugger.removeBreakpoint", { breakpointId });
    if (entry.count++ >= MAX_RUNS) return;
    const { result } = await cdp.send("Runtime.callFunctionOn", {
      functionDeclaration: READ_SCOPES,
      objectId: scopes[0],
      arguments: [{ value: paths }, ...scopes.map((objectId) => ({ objectId }))],
      returnByValue: true,
      silent: true,
    });
    entry.runs.push(result.value ?? {});
  }

  async function prepareAll(): Promise<void> {
    for (const scriptId of scripts.keys())
      if (!prepared.has(scriptId))
        prepared.set(
          scriptId,
          setBreakpoints(scriptId).catch(() => {}),
        );
    await Promise.all(prepared.values());
  }

  cdp.on("Debugger.paused", async ({ hitBreakpoints = [], callFrames: [frame] }) => {
    const scopes = frame!.scopeChain.flatMap(
      ({ type, object }) => (LOCAL_SCOPES.has(type) && object.objectId) || [],
    );
    try {
      await prepareAll();
      for (const id of hitBreakpoints) await note(id, scopes);
      await cdp.send("Debugger.resume");
    } catch {
      // The page has gone meanwhile.
      await cdp.send("Debugger.resume").catch(() => {});
    }
  });
  // Holds each script back until its breakpoints are set.
  if (lines.length)
    await cdp.send("Debugger.setInstrumentationBreakpoint", { instrumentation: "beforeScriptExecution" });
  else await cdp.send("Debugger.setSkipAllPauses", { skip: true });

  return {
    setActive(value) {
      isActive = value;
    },
    take() {
      const taken = [...watched.values()];
      watched = new Map();
      return taken;
    },
    unfound: () =>
      lines
        .map(({ file, line }) => `${file}:${line}`)
        .filter((at) => ![...breakpoints.values()].includes(at)),
  };
}
