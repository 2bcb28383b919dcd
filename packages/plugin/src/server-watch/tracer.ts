import type { Line, ServerTrace } from "@showtell/library";
import { openLocalsReader } from "./locals";
import type { AppFunction } from "./work";

/** Counts what runs for `showtell trace`. */
export interface Tracer {
  count(key: string, called: AppFunction): void;
  /** Called by a probe, which the app's function has called. */
  pass(file: string, line: number): void;
  take(): ServerTrace;
  close(): void;
}

const MAX_RUNS = 10;
/** Past the probe, to the app's function. */
const APP_DEPTH = 2;

export function createTracer(lines: Line[]): Tracer {
  const reader = lines.length ? openLocalsReader() : undefined;
  let functions = new Map<string, ServerTrace["functions"][number]>();
  let watched = new Map<number, ServerTrace["watched"][number]>();

  return {
    count(key, { file, line, name }) {
      if (!functions.has(key)) functions.set(key, { file, line, function: name, count: 0 });
      functions.get(key)!.count++;
    },
    pass(file, line) {
      const index = lines.findIndex(
        (one) => one.line === line && (`/${file}`.endsWith(`/${one.file}`) || one.file.endsWith(`/${file}`)),
      );
      if (index < 0) return;
      const entry = watched.get(index) ?? { index, count: 0, runs: [] };
      watched.set(index, entry);
      try {
        if (entry.count++ < MAX_RUNS) entry.runs.push(reader!.read(APP_DEPTH));
      } catch {
        // A value that cannot be read must not throw into the app.
      }
    },
    take() {
      const taken = { functions: [...functions.values()], watched: [...watched.values()] };
      [functions, watched] = [new Map(), new Map()];
      return taken;
    },
    close: () => reader?.close(),
  };
}
