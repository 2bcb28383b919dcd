import type { Source } from "./schemas/element";
import type { StackFrame } from "./schemas/events";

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
