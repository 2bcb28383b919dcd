import type { MediaPart } from "@showtell/format";
import { remux } from "@showtell/media";
import { createPacer } from "../platform/pace";
import type { OnProgress } from "./files";

export function remuxInPage(
  parts: MediaPart[],
  type: string,
  onProgress: OnProgress,
): ReturnType<typeof remux> {
  const pace = createPacer();
  return remux(parts, type, (fraction) => {
    onProgress(fraction);
    return pace();
  });
}
