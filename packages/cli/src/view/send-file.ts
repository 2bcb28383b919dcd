import type { IncomingMessage, ServerResponse } from "node:http";
import { extname } from "node:path";
import { pipeline } from "node:stream/promises";
import type { SavedSession } from "@showtell/library";

/** Only types that cannot run script are shown inline. Anything else, SVG and HTML included, is a download. */
const INLINE_TYPES = new Map([
  [".webm", "video/webm"],
  [".mp4", "video/mp4"],
  [".jpg", "image/jpeg"],
  [".jpeg", "image/jpeg"],
  [".png", "image/png"],
  [".webp", "image/webp"],
]);

/** Streams one of a session's files, or the range of it that was asked for. */
export async function sendFile(
  saved: SavedSession,
  name: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const size = saved.files.get(name)?.size;
  if (size === undefined) throw new Error("The session has no such file.");
  const range = rangeOf(request.headers.range, size);
  if (range && range.start > range.end) {
    response.writeHead(416, { "Content-Range": `bytes */${size}` }).end();
    return;
  }
  const type = INLINE_TYPES.get(extname(name).toLowerCase());
  const body = request.method === "HEAD" ? [] : await saved.stream(name, range);
  response.writeHead(range ? 206 : 200, {
    "Accept-Ranges": "bytes",
    "Content-Type": type ?? "application/octet-stream",
    "Content-Disposition": type ? "inline" : "attachment",
    "Content-Length": range ? range.end - range.start + 1 : size,
    ...(range && { "Content-Range": `bytes ${range.start}-${range.end}/${size}` }),
  });
  await pipeline(body, response);
}

/** A header that is not one range of bytes is ignored, as HTTP allows. */
function rangeOf(header: string | undefined, size: number): { start: number; end: number } | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? "") ?? [];
  if (first) return { start: Number(first), end: Math.min(last ? Number(last) : size, size - 1) };
  return last ? { start: Math.max(0, size - Number(last)), end: size - 1 } : undefined;
}
