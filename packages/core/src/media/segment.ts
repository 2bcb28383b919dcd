import { CHUNKS_PER_SEGMENT, type Source } from "../journal/session-meta";
import { makeRoomForBlobs } from "../platform/blob-room";
import { messageOf } from "../platform/guard";
import { listen, sleep, within } from "../platform/native";
import { stopAll, type Stop } from "../platform/stop";
import type { FeedContext } from "./feed";

const VIDEO_TYPES = ["video/webm;codecs=vp8", "video/webm;codecs=vp9", "video/webm", "video/mp4"];
const AUDIO_TYPES = ["audio/webm;codecs=opus", "audio/webm", "audio/mp4"];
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

/** A recorder at work, the index of its segment, and the key of its next chunk. */
export interface Take {
  recorder: MediaRecorder;
  index: number;
  key: number;
}

export interface FollowedSegment extends RunningSegment {
  take: Take;
  /** Leaves the recorder alone from now on. */
  detach: Stop;
}

export interface Encoding {
  bitsPerSecond?: number;
  /** A recorder lives as long as the window that its class comes from. */
  Recorder?: typeof MediaRecorder;
}

/** Records a stream into the journal from now on. Throws if the browser has no encoder for it. */
export function recordSegment(
  source: Source,
  stream: MediaStream,
  context: FeedContext,
  { bitsPerSecond = 2_500_000, Recorder = MediaRecorder }: Encoding = {},
): FollowedSegment {
  // A list of codecs must name one for each track.
  const codecs = stream.getAudioTracks().length ? "$&,opus" : "$&";
  const types =
    source === "microphone" ? AUDIO_TYPES : VIDEO_TYPES.map((type) => type.replace(/vp\d/, codecs));
  const mimeType = types.find((type) => Recorder.isTypeSupported(type));
  const recorder = new Recorder(stream, {
    mimeType,
    videoBitsPerSecond: bitsPerSecond,
    audioBitsPerSecond: 64_000,
  });
  recorder.start(TIMESLICE_MS);
  void makeRoomForBlobs();
  const index = context.journal.edit.addSegment(source, mimeType ?? recorder.mimeType, context.clock.now());
  return followRecorder(source, { recorder, index, key: index * CHUNKS_PER_SEGMENT }, context);
}

/** Stores the `backlog` of chunks, and then each that follows. */
export function followRecorder(
  source: Source,
  take: Take,
  { journal, clock, lose }: FeedContext,
  backlog: BlobEvent[] = [],
): FollowedSegment {
  const { recorder, index } = take;
  let ending = recorder.state !== "recording";
  let isDetached = false;
  let onStop: Stop;
  const stopped = new Promise<void>((resolve) => (onStop = resolve));
  const isActive = (): boolean => !isDetached && recorder.state !== "inactive";
  const drain = (): void => void (isActive() && recorder.requestData());

  function noteEnd(): void {
    if (!ending) journal.edit.extendSegment(index, clock.now());
  }

  function store({ data }: BlobEvent): void {
    if (!data.size) return;
    noteEnd();
    journal.edit.addMediaSize(data.size);
    // A Blob of this window's, whichever the recorder belongs to.
    journal.put("chunk", take.key++, {
      segment: index,
      data: data instanceof Blob ? data : new Blob([data]),
    });
    // In a hidden tab the next tick may be a minute away, and at the end there is none.
    if (document.hidden || ending) void journal.commit();
  }

  backlog.forEach(store);
  const detach = stopAll([
    () => (isDetached = true),
    () => onStop(),
    listen(recorder, "dataavailable", (event) => store(event as BlobEvent)),
    listen(recorder, "error", (event) =>
      lose(source, `the browser could not encode it: ${messageOf((event as ErrorEvent).error)}`),
    ),
    listen(recorder, "stop", () => onStop()),
  ]);
  if (!isActive()) detach();

  /** Stopping throws away the frames that are waiting for the encoder, which on a busy machine can span seconds. */
  async function finishEncoding(): Promise<void> {
    if (isActive()) recorder.pause();
    for (let seen = -1; seen !== take.key && isActive();) {
      seen = take.key;
      await sleep(ENCODER_QUIET_MS);
      drain();
      await within(
        ENCODER_QUIET_MS,
        new Promise((resolve) => listen(recorder, "dataavailable", resolve, { once: true })),
      );
    }
  }

  return {
    take,
    drain,
    detach,
    async end() {
      if (!isDetached) noteEnd();
      ending = true;
      if (source !== "microphone") await within(LAST_CHUNK_WAIT_MS, finishEncoding());
      if (isActive()) recorder.stop();
      await within(LAST_CHUNK_WAIT_MS, stopped);
    },
  };
}
