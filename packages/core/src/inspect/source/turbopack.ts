import type { RawFrame } from "@showtell/format";
import { loadCurrentScript, loadScript, type Script } from "./scripts";

const MODULE_START = /"(\[project\]\/[^"]+)", ?\(+__turbopack_context__/;

/**
 * Turbopack rewrites a chunk and its map on every edit, while the page goes on running the chunk that it loaded, and
 * evaluates updated modules one by one. So a position is carried over by its distance from the start of its module.
 */
export async function inCurrentChunk({ url, line }: RawFrame): Promise<{ script?: Script; line: number }> {
  const [chunk, updated] = url.split("?id=") as [string, string?];
  const loaded = updated ? undefined : await loadScript(chunk);
  const script = await loadCurrentScript(chunk);
  if (!script || loaded?.text === script.text) return { script, line };

  const above = loaded?.text.split("\n", line) ?? [];
  const start = updated ? 0 : above.findLastIndex((one) => MODULE_START.test(one));
  const id = updated
    ? new URLSearchParams(`id=${decodeURI(updated)}`).get("id")
    : MODULE_START.exec(above[start] ?? "")?.[1];
  const lines = script.text.split("\n");
  const currentStart = lines.findIndex((one) => id && MODULE_START.exec(one)?.[1] === id);
  if (currentStart < 0) return { line };
  const next = lines.findIndex((one, index) => index > currentStart && MODULE_START.test(one));
  return { script, line: Math.min(currentStart + line - start, next < 0 ? Infinity : next) };
}
