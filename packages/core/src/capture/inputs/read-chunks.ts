import { unobserved } from "../../platform/patch";
import type { Stop } from "../../platform/stop";

type End = "open" | "broken" | undefined;

const MAX_PARTS = 5000;

/** Reads until the end, the limit, or a call of what it has put among `releases`. */
export async function readChunks(
  stream: Response["body"],
  limit: number,
  releases: Set<Stop>,
): Promise<{ body: Uint8Array; parts: [number, number][]; end: End }> {
  const [chunks, parts]: [Uint8Array[], [number, number][]] = [[], []];
  const reader = stream?.getReader();
  const startedAt = performance.now();
  let end: End;
  function release(): void {
    if (!releases.delete(release)) return;
    end = "open";
    unobserved(() => reader?.cancel().catch(() => {}));
  }

  releases.add(release);
  try {
    for (let size = 0, chunk; reader && !(chunk = await reader.read()).done;) {
      chunks.push(chunk.value);
      parts.push([chunk.value.length, Math.round(performance.now() - startedAt)]);
      size += chunk.value.length;
      if (size > limit || parts.length === MAX_PARTS) release();
    }
  } catch (error) {
    end = (error as Error).name === "AbortError" ? "open" : "broken";
  }
  releases.delete(release);
  const body = new Uint8Array(parts.reduce((sum, [size]) => sum + size, 0));
  let at = 0;
  for (const chunk of chunks) {
    body.set(chunk, at);
    at += chunk.length;
  }
  return { body, parts, end };
}
