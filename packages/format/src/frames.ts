import type { Source } from "./schemas/element";
import type { StackFrame } from "./schemas/events";

const MAX_CALLERS = 4;

/** App frames first, each group in call order. */
export function orderFrames(frames: StackFrame[]): StackFrame[] {
  return [...frames.filter((frame) => !frame.library), ...frames.filter((frame) => frame.library)];
}

/** The first app frame, provided that it is a position in source and not in generated code. */
export function sourceOfFrames(frames: StackFrame[]): Source | undefined {
  const frame = frames.find((candidate) => !candidate.library);
  if (!frame?.confidence) return undefined;
  return { file: frame.file, line: frame.line, column: frame.column, confidence: frame.confidence };
}

export function formatStack(frames: StackFrame[]): string | null {
  const lines = frames.map((frame) => {
    const place = `${frame.file}:${frame.line}:${frame.column}`;
    return frame.function ? `at ${frame.function} (${place})` : `at ${place}`;
  });
  return lines.join("\n") || null;
}

/** Of the app's frames of a stack, those after the first: the outermost of each file, which says most. */
export function callersIn([first, ...rest]: Source[]): Source[] | undefined {
  const byFile = new Map(rest.map((source) => [source.file, source]));
  const callers = [...byFile.values()].filter(
    ({ file, line }) => file !== first!.file || line !== first!.line,
  );
  return callers.length ? callers.slice(0, MAX_CALLERS) : undefined;
}
