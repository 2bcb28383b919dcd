import { CHUNKS_PER_SEGMENT, SHOT_KINDS, type Mark } from "../journal/session-meta";
import { every } from "../platform/native";
import { stopAll, type Stop } from "../platform/stop";
import type { Recording } from "../recording/recording";
import { onWithdrawal } from "./consent";
import { firstMark, startOfWindow } from "./marks";
import { copyWindow, type Excerpt } from "./window";

/** Holds a recording to its last stretch. */
export interface Keeper {
  /** Copies the last stretch, up to now, into a journal of its own. */
  copy(): Promise<Excerpt>;
  stop: Stop;
}

/** For each second of a stride. */
const CHECK_MS = 100;
/** A replay can begin only at a mark, so it is up to one stride longer than was asked for. */
const STRIDES = 12;
const [MIN_STRIDE_SECONDS, MAX_STRIDE_SECONDS] = [1, 30];

/** With more than `maxEvents`, it holds less than its full length. */
export function keepBuffer(recording: Recording, withdraw: () => void, maxEvents = Infinity): Keeper {
  const { journal, media, context } = recording;
  const { meta, edit } = journal;
  const buffer = meta.buffer!;
  const { marks } = buffer;
  if (!marks.length) edit.addMark(firstMark(meta));
  const stride = Math.min(MAX_STRIDE_SECONDS, Math.max(MIN_STRIDE_SECONDS, buffer.seconds / STRIDES));
  let copying = 0;

  /** The media start afresh at each mark, since a video can be cut only before a key frame. */
  function mark(): { mark: Mark; recorded: Promise<void> } {
    const { events, errors, failedRequests, screenshots } = meta.counts;
    const isPaused = recording.pauseReasons.size > 0;
    const next: Mark = {
      t: context.clock.now(),
      id: meta.nextId,
      segment: buffer.droppedSegments + meta.segments.length,
      place: {
        url: recording.address(),
        title: isPaused ? "" : context.redactor.excerpt(document.title, 200),
        viewport: { width: innerWidth, height: innerHeight, device_pixel_ratio: devicePixelRatio },
        started_at: new Date().toISOString(),
      },
      bodySize: meta.bodySize,
      tallies: { events, errors, failedRequests, screenshots },
      omissions: meta.omissions,
    };
    if (!isPaused) edit.addMark(next);
    return { mark: next, recorded: media.rotate() };
  }

  function dropBefore(start: Mark): void {
    edit.dropBefore(start);
    journal.dropBefore("event", start.id);
    journal.dropBefore("remark", start.id);
    journal.dropBefore("shot", start.id * SHOT_KINDS.length);
    journal.dropBefore("chunk", start.segment * CHUNKS_PER_SEGMENT);
  }

  function check(): void {
    const now = context.clock.now();
    if (!recording.pauseReasons.size && now - marks.at(-1)!.t >= stride) mark();
    const start = (meta.counts.events > maxEvents && marks[1]) || startOfWindow(meta, now);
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
    stop: stopAll([every(stride * CHECK_MS, check), onWithdrawal(withdraw)]),
  };
}
