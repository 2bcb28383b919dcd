import type { Clock } from "../engine/clock";
import { CHUNKS_PER_SEGMENT, type Medium, type Segment } from "../journal/header";
import type { Journal } from "../journal/journal";
import { listen, sleep, within } from "../tools/native";

const TYPES: Record<Medium, string[]> = {
  screen: ["video/webm;codecs=vp8", "video/webm;codecs=vp9", "video/webm", "video/mp4"],
  microphone: ["audio/webm;codecs=opus", "audio/webm", "audio/mp4", "audio/ogg;codecs=opus"],
};
/** Also the most that a page load or a crash can cost. */
const TIMESLICE_MS = 500;
const LAST_CHUNK_WAIT_MS = 5000;
const ENCODER_QUIET_MS = 250;

export interface RunningSegment {
  /** Asks for what has been encoded so far. */
  drain(): void;
  /** Resolves once the last chunk is in the journal. */
  end(): Promise<void>;
}

/** Records a stream into the journal from now on. Throws if the browser has no encoder for it. */
export function recordSegment(
  medium: Medium,
  stream: MediaStream,
  journal: Journal,
  clock: Clock,
  onFailure: (error: unknown) => void,
): RunningSegment {
  const mimeType = TYPES[medium].find((type) => MediaRecorder.isTypeSupported(type));
  const recorder = new MediaRecorder(stream, {
    mimeType,
    videoBitsPerSecond: 2_500_000,
    audioBitsPerSecond: 64_000,
  });
  recorder.start(TIMESLICE_MS);

  const start = clock.now();
  const segment: Segment = { medium, mimeType: mimeType ?? recorder.mimeType, start, end: start };
  const { segments, buffer } = journal.header;
  const index = (buffer?.droppedSegments ?? 0) + segments.push(segment) - 1;
  let key = index * CHUNKS_PER_SEGMENT;
  let ending = false;

  listen(recorder, "dataavailable", (event) => {
    const { data } = event as BlobEvent;
    if (!data.size) return;
    if (!ending) segment.end = clock.now();
    journal.put("chunk", key++, { segment: index, data });
    // Not left to the next tick, which in a hidden tab may be a minute away.
    void journal.commit();
  });
  listen(recorder, "error", (event) => onFailure((event as ErrorEvent).error));
  const stopped = new Promise((resolve) => listen(recorder, "stop", resolve));

  const drain = (): void => void (recorder.state !== "inactive" && recorder.requestData());

  /** Stopping throws away the frames that are waiting for the encoder, which on a busy machine can span seconds. */
  async function finishEncoding(): Promise<void> {
    if (recorder.state === "recording") recorder.pause();
    for (let seen = -1; seen !== key && recorder.state === "paused";) {
      seen = key;
      await sleep(ENCODER_QUIET_MS);
      drain();
      await within(
        ENCODER_QUIET_MS,
        new Promise((resolve) => listen(recorder, "dataavailable", resolve, { once: true })),
      );
    }
  }

  return {
    drain,
    async end() {
      if (!ending) segment.end = clock.now();
      ending = true;
      if (medium === "screen") await within(LAST_CHUNK_WAIT_MS, finishEncoding());
      if (recorder.state !== "inactive") recorder.stop();
      await within(LAST_CHUNK_WAIT_MS, stopped);
    },
  };
}
