import { serverCallsIn, type TracedStep } from "@showtell/analysis";
import { CUT, isWrite, keysIn } from "@showtell/analysis/values";
import type { Line } from "@showtell/library";
import type { Prepared, ReplayOptions } from "../runner/prepare";
import type { ServerData } from "../runner/server-data";

/** The part of a trace that is in the dev server's own process. */
export interface ServerTracing {
  /** The server's code runs only if the server answers. */
  isLive: boolean;
  begin(): Promise<void>;
  mayWrite(): Promise<boolean>;
  /** What ran since the last call. */
  take(): Promise<Pick<TracedStep, "functions" | "watched">>;
  hasPassed(at: string): boolean;
  notes: string[];
}

const NOT_RUN =
  "The session answered the app's requests, so the server's code did not run. To trace that too, set the plugin's `data` option and record again, or add --live, which sends the session's writes again.";

export function createServerTracing(
  { saved, script }: Prepared,
  data: ServerData,
  lines: Line[],
  { live, mock, show }: ReplayOptions & { show: string[] },
): ServerTracing {
  const runsAppCode = Boolean(data.control) && serverCallsIn(saved.session.events).length > 0;
  const end = script.steps.at(-1)!.until;
  const writes = script.exchanges.some((one) => isWrite(one) && one.askedAt < end);
  const isLive = live ?? (runsAppCode && !mock && (data.canRewind || !writes));
  const control = isLive ? data.control : undefined;
  const [seen, passed] = [new Set<string>(), new Set<string>()];

  return {
    isLive,
    async begin() {
      if (isLive && data.canRewind) await data.rewind();
      seen.clear();
      await control?.beginTrace(lines);
    },
    mayWrite: () => data.protect().then(() => true),
    async take() {
      const { functions = [], watched = [] } = (await control?.takeTrace()) ?? {};
      const ran = functions.map((one) => ({
        ...one,
        new: !seen.has(`${one.file}:${one.line}`),
        server: true,
      }));
      for (const { file, line } of ran) seen.add(`${file}:${line}`);
      const runs = watched.map(({ index, count, runs: locals }) => ({
        at: `${lines[index]!.file}:${lines[index]!.line}`,
        count,
        runs: locals.map((one) => withShown(one, show)),
        ...(show.length && { shown: show }),
        server: true,
      }));
      for (const { at } of runs) passed.add(at);
      return { functions: ran, watched: runs };
    },
    hasPassed: (at) => passed.has(at),
    notes: runsAppCode && !isLive && !mock ? [NOT_RUN] : [],
  };
}

/** The server has copied its values already, so a path is followed within the copy. */
function withShown(locals: Record<string, unknown>, paths: string[]): Record<string, unknown> {
  const fieldOf = (outer: unknown, key: string): unknown =>
    outer === CUT ? CUT : Object.hasOwn(Object(outer), key) ? Object(outer)[key] : undefined;
  const shown = paths
    .filter((path) => Object.hasOwn(locals, keysIn(path)[0]!))
    .map((path) => [path, keysIn(path).reduce(fieldOf, locals)])
    .map(([path, value]) => [path, value === undefined ? "[undefined]" : value]);
  return { ...Object.fromEntries(shown), ...locals };
}
