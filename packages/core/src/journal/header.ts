import type { Omission, SessionInfo } from "@showtell/format";
import type { Tombstone } from "./edits";

export type Medium = "screen" | "microphone";

/** One unbroken run of a MediaRecorder. */
export interface Segment {
  medium: Medium;
  mimeType: string;
  start: number;
  end: number;
}

/** What the journal knows of a session, beside its records. Stored as it is, so fields may only be added. */
export interface Header {
  version: 1;
  id: string;
  /** `saved` is a download, kept because nobody can see whether it arrived. */
  state: "open" | "stopped" | "saved";
  /** False for as long as no write has succeeded. */
  stored: boolean;
  /** When it was last written, in epoch milliseconds. */
  updatedAt: number;
  /** When recording last went on, in epoch milliseconds. */
  endedAt: number;
  /** Seconds recorded so far. */
  t: number;
  /** How many pages have carried it on. */
  page: number;
  nextId: number;
  counts: { events: number; errors: number; failedRequests: number; screenshots: number; pins?: number };
  segments: Segment[];
  omissions: Omission[];
  /** The size of the download, once `saved`. */
  bytes?: number;
  /** Saved after its tab crashed or closed. */
  recovered?: boolean;
  /** Present while it is under review. After a `final` review there is no way back to recording. */
  review?: "held" | "final";
  /** What was deleted in review, so that a late write cannot bring it back. */
  erased?: Record<Tombstone, true>;
  /** Ids, once the person has ordered the remarks. */
  remarkOrder?: number[];
  /** The id of the saved session that it was reopened from. */
  copyOf?: string;
  info: Pick<
    SessionInfo,
    "generator" | "title" | "url" | "started_at" | "browser" | "build" | "viewport" | "frameworks" | "consent"
  >;
}

/** A chunk's key orders it by segment, and then by arrival. */
export const CHUNKS_PER_SEGMENT = 1e7;
