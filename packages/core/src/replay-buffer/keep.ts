import type { Recording } from "../recording/recording";
import { CHUNKS_PER_SEGMENT, SHOT_KINDS, type Mark } from "../journal/session-meta";
import { every } from "../platform/native";
import { stopAll, type Stop } from "../platform/stop";
import { onWithdrawal } from "./consent";
import { countFrom, marksOf, startOfWindow } from "./marks";
import { copyWindow, type Excerpt } from "./window";

/** Holds a recording to its last stretch. */
export interface Keeper {
  /** Copies the last stretch, up to now, into a journal of its own. */
  copy(): Promise<Excerpt>;
  stop: Stop;
}

const CHECK_MS = 250;
/** A replay can begin only at a mark, so it is up to one stride longer than was asked for. */
const STRIDES = 12;
const [MIN_STRIDE_SECONDS, MAX_STRIDE_SECONDS] = [1, 30];

export function keepBuffer(recording: Recording, withdraw: () => void): Keeper {
  const { journal, media, context } = recording;
  const { header } = journal;
  const buffer = header.buffer!;
  const marks = marksOf(header);
  const stride = Math.min(MAX_STRIDE_SECONDS, Math.max(MIN_STRIDE_SECONDS, buffer.seconds / STRIDES));
  let copying = 0;

  /** The media start afresh at each mark, since a video can be cut only before a key frame. */
  function mark(): { mark: Mark; recorded: Promise<void> } {
    const { events, errors, failedRequests, screenshots } = header.counts;
    const isHeld = recording.holds.size > 0;
    const next: Mark = {
      t: context.clock.now(),
      id: header.nextId,
      segment: buffer.droppedSegments + header.segments.length,
      place: {
        url: recording.address(),
        title: isHeld ? "" : context.redactor.excerpt(document.title, 200),
        viewport: { width: innerWidth, height: innerHeight, device_pixel_ratio: devicePixelRatio },
        started_at: new Date().toISOString(),
      },
      bodySize: header.bodySize,
      tallies: { events, errors, failedRequests, screenshots },
      omissions: header.omissions,
    };
    if (!isHeld) marks.push(next);
    return { mark: next, recorded: media.rotate() };
  }

  function dropBefore(start: Mark): void {
    const gone = structuredClone(start);
    marks.splice(0, marks.indexOf(start));
    for (const later of marks) later.omissions = countFrom(gone, later.tallies, later.omissions);
    header.omissions = countFrom(gone, header.counts, header.omissions);
    for (const later of [header, ...marks]) later.bodySize = (later.bodySize ?? 0) - (gone.bodySize ?? 0);
    header.segments.splice(0, start.segment - buffer.droppedSegments);
    buffer.droppedSegments = start.segment;
    Object.assign(header.info, start.place);
    journal.dropBefore("event", start.id);
    journal.dropBefore("remark", start.id);
    journal.dropBefore("shot", start.id * SHOT_KINDS.length);
    journal.dropBefore("chunk", start.segment * CHUNKS_PER_SEGMENT);
  }

  function check(): void {
    const now = context.clock.now();
    if (!recording.holds.size && now - marks.at(-1)!.t >= stride) mark();
    const start = startOfWindow(header, now);
    if (start !== marks[0] && !copying) dropBefore(start);
  }

  return {
    async copy() {
      copying++;
      try {
        const { mark: end, recorded } = mark();
        await Promise.all([recorded, recording.catchUp()]);
        return await copyWindow(journal, end);
      } finally {
        copying--;
      }
    },
    stop: stopAll([every(CHECK_MS, check), onWithdrawal(withdraw)]),
  };
}
