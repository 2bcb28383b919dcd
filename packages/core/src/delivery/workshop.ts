import type { WriteUp } from "@showtell/analysis/exports";
import type { MediaPart, Session } from "@showtell/format";
import type { SaveResult } from "../config/api";
import { readEngineText } from "./engine-text";
import type { OnProgress } from "./files";
import { loadRemux, loadWriteUp } from "./lazy";

export type Written = WriteUp & Pick<SaveResult, "export">;

/** The two parts of saving that take the most code. */
export interface Workshop {
  write(draft: Session): Promise<Written>;
  /** Resolves to one file with a duration and an index, and the parts that could be read. */
  remux(
    parts: MediaPart[],
    type: string,
    onProgress: OnProgress,
  ): Promise<{ file: Blob; joined: MediaPart[] }>;
}

export const IN_PAGE: Workshop = {
  write: async (draft) =>
    (await loadWriteUp()).writeUpInPage(draft, await readEngineText().catch(() => undefined)),
  remux: async (...args) => (await loadRemux()).remuxInPage(...args),
};
