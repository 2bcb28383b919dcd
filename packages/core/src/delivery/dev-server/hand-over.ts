import { PART_BYTES, PART_HEADER, RULES_HEADER, type Part, type SpeechRules } from "@showtell/format";
import type { PrivacyOptions } from "../../config/options";
import { askDevServer } from "../../dev-server/ask";
import { newId } from "../../journal/session-meta";
import { crc32 } from "../crc";
import type { OnProgress } from "../files";

/** Gives the dev server a zip. Resolves to the session's path once the server has all of it. */
export async function handOver(zip: Blob, { keys, patterns }: PrivacyOptions = {}): Promise<string> {
  const rules: SpeechRules = {
    keys,
    patterns: patterns?.map((given) => new RegExp(given)).map(({ source, flags }) => [source, flags]),
  };
  const headers = { [RULES_HEADER]: encodeURIComponent(JSON.stringify(rules)) };
  const { path } = await sendInParts<{ path?: string }>(zip, headers);
  if (!path) throw new Error("The dev server did not say where it put the session");
  return path;
}

/** Resolves to the dev server's answer to the last part. */
export async function sendInParts<Answer>(
  whole: Blob,
  headers: object,
  onProgress?: OnProgress,
): Promise<Answer> {
  const part: Part = { upload: newId(), start: 0, end: 0, size: whole.size, crc32: 0 };
  const read = (start: number): Promise<ArrayBuffer> => whole.slice(start, start + PART_BYTES).arrayBuffer();
  for (let bytes = await read(0); ;) {
    part.start = part.end;
    part.end += bytes.byteLength;
    part.crc32 = crc32(new Uint8Array(bytes), part.crc32) >>> 0;
    const body = whole.slice(part.start, part.end);
    const asking = askDevServer<Answer>({
      method: "PUT",
      body,
      headers: { ...headers, [PART_HEADER]: JSON.stringify(part) },
    });
    if (part.end === whole.size) return asking;
    [bytes] = await Promise.all([read(part.end), asking]);
    onProgress?.(part.end / whole.size);
  }
}
