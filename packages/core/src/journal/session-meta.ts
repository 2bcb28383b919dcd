import type { Omission, SessionInfo } from "@showtell/format";

export type Device = "microphone" | "camera";
export type Source = "screen" | Device;
/** What is stored. A timelapse is made from the screen. */
export type Medium = Source | "timelapse";

/** The screen first: only it needs the click to be fresh. */
export const SOURCES = ["screen", "microphone", "camera"] as const;

/** One unbroken run of a MediaRecorder, or of a timelapse. */
export interface Segment {
  medium: Medium;
  mimeType: string;
  start: number;
  end: number;
}

/** A moment at which a replay can begin. Tallies and omissions are as they stood then. */
export interface Mark {
  t: number;
  /** The first id, and the first segment, that came after it. */
  id: number;
  segment: number;
  place: Pick<SessionInfo, "url" | "title" | "viewport" | "started_at">;
  bodySize?: number;
  tallies: Omit<StoredMeta["counts"], "pins">;
  omissions: Omission[];
}

/** What came before Record was pressed. */
export interface History {
  seconds: number;
  place: Mark["place"];
  /** Whether it still has its beginning, and with that the storage and responses that the app began with. */
  hasStart: boolean;
  isFromPageLoad: boolean;
}

/** What the journal knows of a session, beside its records. Only its `MetaEditor` changes it. */
export type SessionMeta = Readonly<
  Omit<StoredMeta, "counts" | "segments" | "info" | "buffer"> & {
    counts: Readonly<StoredMeta["counts"]>;
    segments: readonly Readonly<Segment>[];
    info: Readonly<StoredMeta["info"]>;
    buffer?: Readonly<{ seconds: number; marks: readonly Readonly<Mark>[]; droppedSegments: number }>;
  }
>;

/** Stored as it is, so fields may only be added. */
export interface StoredMeta {
  version: 1;
  id: string;
  /** `queued` is in the outbox. `saved` is a download, kept because nobody can see whether it arrived. */
  state: "open" | "stopped" | "queued" | "saved";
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
  /** The ids of the devices that were picked. They are never saved with the session. */
  devices?: Partial<Record<Device, string>>;
  omissions: Omission[];
  /** Characters of bodies kept so far as app data. */
  bodySize?: number;
  /** Bytes of video and sound so far. */
  mediaSize?: number;
  /** The ids of the remarks and replies that the dev server has had, and how many answers have come from it. */
  live?: { sent: number[]; answers: number; digests?: Record<number, string> };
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
  /** Present in a replay buffer. A segment's index also counts those dropped from the front of `segments`. */
  buffer?: { seconds: number; marks: Mark[]; droppedSegments: number };
  /** Present if Look back ran until this recording began. Its events have times below 0 until they are saved. */
  history?: History;
  /** The earliest time for the next attempt at uploading, in epoch milliseconds. */
  sendAfter?: number;
  /** Why its upload was given up. */
  unsent?: string;
  info: Pick<
    SessionInfo,
    | "generator"
    | "title"
    | "url"
    | "started_at"
    | "browser"
    | "build"
    | "viewport"
    | "environment"
    | "language"
    | "frameworks"
    | "consent"
    | "timelapse"
    | "looked_back"
    | "user"
    | "metadata"
  >;
}

/** A picture's key orders it by its owner, and then by its place here. */
export const SHOT_KINDS = ["before", "after", "element"] as const;

/** A chunk's key orders it by segment, and then by arrival. */
export const CHUNKS_PER_SEGMENT = 1e7;

/** Stands for one record, for every picture of one step or remark, or for every chunk of one segment. */
export type Tombstone =
  `${"event" | "remark" | "shot" | "chunk" | "file" | "zip" | "owner" | "segment"} ${number}`;

/**
 * An id for a session or its upload. Unlike `randomUUID`, this also works on plain HTTP.
 * https://developer.mozilla.org/docs/Web/API/Crypto/randomUUID
 */
export function newId(): string {
  return [...crypto.getRandomValues(new Uint8Array(16))].map((byte) => (byte % 36).toString(36)).join("");
}
