import type { RecordedResponse } from "@showtell/analysis/replay";
import type { Response } from "../protocol";

/** Headers that are dropped, since the recorded body is decoded and redaction may have changed its length. */
const ABOUT_THE_BYTES = /^content-(?:length|encoding)$|^transfer-encoding$|^set-cookie$/;

export function toResponse({
  status,
  headers,
  text,
  base64,
  parts,
  end,
  redirectedTo,
}: RecordedResponse): Response {
  const body = text === undefined ? Buffer.from(base64 ?? "", "base64") : Buffer.from(text);
  let at = 0;
  const pieces = (parts ?? [[body.length, 0]]).map(([bytes, ms], index, all): [string, number] => {
    const piece = body.subarray(at, index === all.length - 1 ? undefined : at + bytes);
    at += bytes;
    return [piece.toString("base64"), ms];
  });
  const kept = Object.entries(headers).filter(([name]) => !ABOUT_THE_BYTES.test(name));
  return {
    status,
    headers: Object.fromEntries(kept),
    parts: pieces.filter(([piece]) => piece),
    end,
    redirectedTo,
  };
}
