import { countFrom, withOmission } from "./omissions";
import {
  type Device,
  type History,
  type Mark,
  type Medium,
  type SessionMeta,
  type StoredMeta,
  type Tombstone,
} from "./session-meta";

/** The one owner of a session's meta: every change to it is one of these. It stays the same object throughout. */
export interface MetaEditor {
  /** The id of the next event or remark. */
  takeId(): number;
  /** With `count`, it adds to a tally. */
  noteOmission(what: string, why: string, count?: number): void;
  /** Returns the new count, which is never below 0. */
  count(name: keyof SessionMeta["counts"], by?: number): number;
  addBodySize(characters: number): void;
  addMediaSize(bytes: number): void;
  /** Recording has gone on until now, and so reached this second. */
  advanceTo(t: number): void;
  describe(info: Partial<SessionMeta["info"]>): void;
  pickDevice(device: Device, id: string | undefined): void;
  /** Another page carries the session on. */
  turnPage(): void;

  /** Returns its index, which also counts the segments that a replay buffer has dropped. */
  addSegment(medium: Medium, mimeType: string, t: number): number;
  extendSegment(index: number, end: number): void;

  /** `digest` tells later whether it has changed. */
  noteSentLive(id: number, digest: string): void;
  countLiveAnswer(): void;

  setReview(review: SessionMeta["review"]): void;
  /** For one that was left behind. It is open again, so that a page load carries it on. */
  reopenForReview(): void;
  orderRemarks(ids: number[]): void;
  erase(tombstones: Tombstone[]): void;
  /** Notes all that a review can change. The result puts it back. */
  checkpoint(): () => void;

  setHistory(history: History): void;
  addMark(mark: Mark): void;
  /** A replay buffer lets go of what came before this mark. */
  dropBefore(start: Mark): void;

  noteWriting(): void;
  noteWritten(): void;
  /** `unsent` says why an upload was given up. */
  markStopped(unsent?: string): void;
  markQueued(): void;
  markDownloaded(bytes: number): void;
  /** Has no effect on a session that was stopped in the ordinary way. */
  markRecovered(): void;
  /** In epoch milliseconds. */
  delayUploadUntil(time: number): void;
}

export function editMeta(readOnly: SessionMeta): MetaEditor {
  const meta = readOnly as StoredMeta;
  const change = (changes: Partial<StoredMeta>): void => void Object.assign(meta, changes);
  const live = (): NonNullable<StoredMeta["live"]> => meta.live ?? { sent: [], answers: 0 };
  const dropped = (): number => meta.buffer?.droppedSegments ?? 0;

  return {
    takeId: () => meta.nextId++,
    noteOmission: (what, why, count) => change({ omissions: withOmission(meta.omissions, what, why, count) }),
    count(name, by = 1) {
      meta.counts[name] = Math.max(0, (meta.counts[name] ?? 0) + by);
      return meta.counts[name];
    },
    addBodySize: (characters) => change({ bodySize: (meta.bodySize ?? 0) + characters }),
    addMediaSize: (bytes) => change({ mediaSize: (meta.mediaSize ?? 0) + bytes }),
    advanceTo: (t) => change({ t, endedAt: Date.now() }),
    describe: (info) => change({ info: { ...meta.info, ...info } }),
    pickDevice: (device, id) => change({ devices: { ...meta.devices, [device]: id } }),
    turnPage: () => change({ page: meta.page + 1 }),

    addSegment: (medium, mimeType, t) =>
      dropped() + meta.segments.push({ medium, mimeType, start: t, end: t }) - 1,
    extendSegment(index, end) {
      const segment = meta.segments[index - dropped()];
      if (segment) segment.end = end;
    },

    noteSentLive(id, digest) {
      const { sent, digests } = live();
      change({
        live: { ...live(), sent: [...new Set([...sent, id])], digests: { ...digests, [id]: digest } },
      });
    },
    countLiveAnswer: () => change({ live: { ...live(), answers: live().answers + 1 } }),

    setReview: (review) => change({ review }),
    reopenForReview: () => change({ state: "open", review: "final", unsent: undefined }),
    orderRemarks: (remarkOrder) => change({ remarkOrder }),
    erase: (tombstones) =>
      change({ erased: { ...meta.erased, ...Object.fromEntries(tombstones.map((name) => [name, true])) } }),
    checkpoint() {
      const { erased, omissions, remarkOrder, info } = meta;
      const counts = { ...meta.counts };
      return () => {
        change({ erased, omissions, remarkOrder, info });
        Object.assign(meta.counts, counts);
      };
    },

    setHistory: (history) => change({ history }),
    addMark: (mark) => void meta.buffer!.marks.push(mark),
    dropBefore: (start) => dropBefore(meta, start),

    noteWriting: () => change({ updatedAt: Date.now() }),
    noteWritten: () => change({ stored: true }),
    markStopped: (unsent) => change({ state: "stopped", unsent }),
    markQueued: () => change({ state: "queued", unsent: undefined }),
    markDownloaded: (bytes) => change({ state: "saved", bytes }),
    markRecovered: () => change({ recovered: meta.recovered || meta.state === "open" }),
    delayUploadUntil: (sendAfter) => change({ sendAfter }),
  };
}

/** Whatever was counted before the mark comes off the session's tallies, and off those of the later marks. */
function dropBefore(meta: StoredMeta, start: Mark): void {
  const buffer = meta.buffer!;
  const { marks } = buffer;
  const gone = structuredClone(start);
  marks.splice(0, marks.indexOf(start));
  for (const later of marks) later.omissions = countFrom(gone, later.tallies, later.omissions);
  meta.omissions = countFrom(gone, meta.counts, meta.omissions);
  for (const later of [meta, ...marks]) later.bodySize = (later.bodySize ?? 0) - (gone.bodySize ?? 0);
  meta.segments.splice(0, start.segment - buffer.droppedSegments);
  buffer.droppedSegments = start.segment;
  meta.info = { ...meta.info, ...start.place };
}
