import { isIgnored, originalPositionFor, TraceMap, traceSegment } from "@jridgewell/trace-mapping";
import { sourcesPath, type ScriptBuilds, type StackFrame } from "@showtell/format";
import { scriptBuildsSchema, storedMapSchema } from "@showtell/format/schemas";
import { loaderOf, type ReadSource } from "./sources";

/** A minifier's names are this short, and say nothing once the position is in source. */
const MINIFIED_NAME = /(?:^|\.)[\w$]{1,3}$/;
/** A mapping that begins more columns than this before the frame belongs to other code, or to a whole line. */
const MAX_DRIFT = 16;

/** Maps a frame in built code to source. A frame of an unknown script comes back as it is. */
export function createFrameResolver(
  read: ReadSource,
  recordedAt: string,
): (frame: StackFrame) => Promise<StackFrame> {
  const loadBuilds = loaderOf(read, (json) => scriptBuildsSchema.parse(json).builds);
  const loadMap = loaderOf(read, (json) => new TraceMap(storedMapSchema.parse(json)));

  return async (frame) => {
    if (frame.confidence === "exact" || frame.line < 1 || frame.column < 1) return frame;
    const address = `/${decode(frame.file)}`;
    const builds = buildsAt(address, (await loadBuilds(sourcesPath.script(address))) ?? []);
    // A script with no hash in its name has many builds, and only their dates say which one the page ran.
    const build = builds.findLast(({ built_at }) => built_at <= recordedAt) ?? builds[0];
    const map = build && (await loadMap(sourcesPath.map(build.map)));
    if (!map) return frame;

    const { source, line, column, name } = originalPositionFor(map, {
      line: frame.line,
      column: frame.column - 1,
    });
    // What maps to no source is the bundler's own code.
    if (source === null) return { ...frame, library: true };
    const isNear = frame.column - 1 - traceSegment(map, frame.line - 1, frame.column - 1)![0] <= MAX_DRIFT;
    // Minifiers can leave inlined code unmapped, and it then seems to be part of the name before it.
    if (!isNear && name) return frame;
    return {
      function: frame.function && !MINIFIED_NAME.test(frame.function) ? frame.function : null,
      file: source,
      line,
      column: column + 1,
      confidence: isNear && builds.every((other) => other.map === build.map) ? "exact" : "heuristic",
      ...(isIgnored(map, source) && { library: true }),
    };
  };
}

/** The builds of the longest path that the address ends in. */
function buildsAt(address: string, builds: ScriptBuilds["builds"]): ScriptBuilds["builds"] {
  const matching = builds.filter(({ path }) => address.endsWith(`/${path}`));
  const longest = Math.max(...matching.map(({ path }) => path.length));
  return matching.filter(({ path }) => path.length === longest);
}

function decode(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}
