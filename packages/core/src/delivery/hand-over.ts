import { PART_BYTES, PART_HEADER, RULES_HEADER, type Part, type SpeechRules } from "@showtell/format";
import type { PrivacyOptions } from "../config/options";
import { askDevServer } from "../dev-server/ask";
import { newId } from "../journal/new-id";
import { crc32 } from "./crc";

/** Gives the dev server a zip, a part at a time. Resolves to the session's path once the server has all of it. */
export async function handOver(zip: Blob, { keys, patterns }: PrivacyOptions = {}): Promise<string> {
  const rules: SpeechRules = {
    keys,
    patterns: patterns?.map((given) => new RegExp(given)).map(({ source, flags }) => [source, flags]),
  };
  const part: Part = { upload: newId(), start: 0, end: 0, size: zip.size, crc32: 0 };
  for (;;) {
    part.start = part.end;
    part.end = Math.min(part.start + PART_BYTES, zip.size);
    const body = zip.slice(part.start, part.end);
    part.crc32 = crc32(new Uint8Array(await body.arrayBuffer()), part.crc32) >>> 0;
    const headers = {
      [PART_HEADER]: JSON.stringify(part),
      [RULES_HEADER]: encodeURIComponent(JSON.stringify(rules)),
    };
    const { path } = await askDevServer<{ path?: string }>({ method: "PUT", headers, body });
    if (part.end < zip.size) continue;
    if (!path) throw new Error("The dev server did not say where it put the session");
    return path;
  }
}
