export interface RawFrame {
  function: string | null;
  url: string;
  line: number;
  column: number;
}

const MAX_FRAMES = 30;
const MAX_LINE = 2000;

// Paths may hold parentheses, as Next's route groups do, so the first " (" ends the function name.
const V8_FRAME = /^\s+at (?:async )?(?:(.+?) \((.+):(\d+):(\d+)\)|(.+):(\d+):(\d+))$/;
const GECKO_FRAME = /^(?:async\*)?([^@\s]*(?: code)?)@(.+):(\d+):(\d+)$/;

/** Frames without a position, such as native and anonymous ones, are left out, but count among the first `skip`. */
export function parseStack(stack: string | undefined, skip = 0): RawFrame[] {
  const frames: RawFrame[] = [];
  for (const line of stack?.split("\n", 200) ?? []) {
    const match = line.length <= MAX_LINE && (V8_FRAME.exec(line) ?? GECKO_FRAME.exec(line));
    if (!match || skip-- > 0) continue;
    const [url, lineNumber, column] = match[2] ? match.slice(2) : match.slice(5);
    if (url!.includes("<anonymous>")) continue;
    frames.push({ function: match[1] || null, url: url!, line: Number(lineNumber), column: Number(column) });
  }
  return frames.slice(0, MAX_FRAMES);
}
