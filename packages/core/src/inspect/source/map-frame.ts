import type { RawFrame, StackFrame } from "@showtell/format";
import { LIBRARY, originalOf } from "./original";

export async function mapFrame(frame: RawFrame): Promise<StackFrame> {
  const original = await originalOf(frame);
  if (!original) {
    const file = frame.url.split(/[?#]/)[0]!.replace(location.origin, "");
    const { line, column } = frame;
    return { function: frame.function, file, line, column, library: LIBRARY.test(frame.url) || undefined };
  }
  const { file, line, column, library, unmapped } = original;
  const confidence = unmapped ? "heuristic" : "exact";
  return { function: frame.function, file, line, column, confidence, library: library || undefined };
}
