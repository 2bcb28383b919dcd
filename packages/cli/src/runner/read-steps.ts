import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { decodeText } from "@showtell/analysis";
import { parse, printParseErrorCode, type ParseError } from "jsonc-parser";

const FENCE = /^[ \t]*(`{3,}|~{3,})[ \t]*(?:json\w*|js|javascript)?[ \t]*\r?\n(?=\s*[[{/])([^]*?)^[ \t]*\1/im;

/** From a file, or from standard input for `-`. */
export async function readSteps(file: string): Promise<unknown> {
  const bytes = file === "-" ? await buffer(process.stdin) : await readFile(file);
  return parseSteps(decodeText(bytes).text, file === "-" ? "The input" : file);
}

/** JSON as people and agents write it: with comments, trailing commas, or a Markdown fence around it. */
export function parseSteps(text: string, name: string): unknown {
  const fence = FENCE.exec(text);
  const start = fence ? text.indexOf("\n", fence.index) + 1 : 0;
  const errors: ParseError[] = [];
  let steps: unknown;
  try {
    steps = parse(fence?.[2] ?? text, errors, { allowTrailingComma: true });
  } catch (cause) {
    throw new Error(`${name} is nested too deeply.`, { cause });
  }
  if (!errors[0]) return steps;
  const line = text.slice(0, start + errors[0].offset).split(/\r\n?|\n/).length;
  const fault = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, " $&");
  throw new Error(`${name} is not JSON: ${fault.toLowerCase()} at line ${line}.`);
}
