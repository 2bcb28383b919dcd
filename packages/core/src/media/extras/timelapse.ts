import { isMediumErased } from "../../journal/edits";
import { CHUNKS_PER_SEGMENT } from "../../journal/session-meta";
import { WIDGET_TAG } from "../../platform/dom";
import { messageOf, orUndefined } from "../../platform/guard";
import { every, listen } from "../../platform/native";
import { stopAll } from "../../platform/stop";
import type { Feed, FeedContext } from "../feed";
import type { Layer } from "./extras";
import { packFrame, TIMELAPSE_CODEC, type TimelapseFrame } from "./timelapse-frame";
import { bitsPerSecond, type VideoSettings } from "./video-settings";

/** Also how long a segment waits for its first frame, by when the blur has reached the video. */
const TICK_MS = 500;
const INPUTS = ["pointerdown", "pointermove", "keydown", "wheel"];
/** Frames are compared on a grid of this many cells. */
const GRID = { width: 160, height: 90 };
const LEVEL_NOISE = 12;
/** More than a blinking caret covers. */
const MIN_CHANGED_CELLS = 5;
const WIDGET_SHADOW = 40;

/** Keeps a frame of the screen each interval, unless nothing has changed or nobody is there. */
export async function createTimelapse(
  { stream, showsThisTab }: Feed,
  { journal, clock, noteOmission }: FeedContext,
  settings: VideoSettings,
): Promise<Layer> {
  const support = globalThis.VideoEncoder?.isConfigSupported({ codec: TIMELAPSE_CODEC, ...GRID });
  if (!(await support)?.supported) throw new Error("this browser cannot encode a timelapse");

  const { meta } = journal;
  const video: HTMLVideoElement = Object.assign(document.createElement("video"), {
    muted: true,
    srcObject: stream,
  });
  video.play().catch(() => {});
  const showsTab = stream.getVideoTracks()[0]!.getSettings().displaySurface === "browser";
  const hasChanged = createComparer(showsTab);
  let dueAt = 0;
  let activeAt = clock.now();

  function takeFrame(t: number): VideoFrame | undefined {
    // Input elsewhere cannot be seen from here, so only this tab is ever taken to be idle.
    if (t < dueAt || (showsThisTab && t - activeAt > settings.idleSeconds)) return undefined;
    const frame = orUndefined(() => new VideoFrame(video, { timestamp: 0 }));
    if (!frame) return undefined;
    dueAt = t + settings.intervalSeconds - TICK_MS / 2000;
    return hasChanged(frame) ? frame : void frame.close();
  }

  return {
    record() {
      if (isMediumErased(meta, "timelapse")) return { drain() {}, async end() {} };
      const start = clock.now();
      const index = journal.edit.addSegment("timelapse", "video/webm", start);
      let tickedAt = start;
      let key = index * CHUNKS_PER_SEGMENT;
      let encoding = Promise.resolve();

      function tick(): void {
        const t = clock.now();
        tickedAt = t;
        journal.edit.extendSegment(index, t);
        const frame = takeFrame(t);
        if (!frame) return;
        encoding = encoding
          .then(() => encode(frame, bitsPerSecond(settings)))
          .then((image) => {
            journal.put("chunk", key++, { segment: index, data: packFrame({ ...image, offset: t - start }) });
            void journal.commit();
          })
          .catch((error: unknown) => noteOmission("timelapse", `a frame was lost: ${messageOf(error)}`, 1));
      }

      const stop = stopAll([
        every(TICK_MS, tick),
        ...INPUTS.map((type) => listen(window, type, () => (activeAt = tickedAt))),
      ]);
      return {
        drain() {},
        end() {
          stop();
          journal.edit.extendSegment(index, clock.now());
          return encoding;
        },
      };
    },
    release: () => void (video.srcObject = null),
  };
}

/** Closes the frame. */
async function encode(frame: VideoFrame, bitrate: number): Promise<Omit<TimelapseFrame, "offset">> {
  const { displayWidth: width, displayHeight: height } = frame;
  let data = new Uint8Array();
  // A failure also rejects the flush.
  const encoder = new VideoEncoder({
    output: (chunk) => chunk.copyTo((data = new Uint8Array(chunk.byteLength))),
    error() {},
  });
  try {
    encoder.configure({ codec: TIMELAPSE_CODEC, width, height, bitrate, framerate: 4 });
    encoder.encode(frame, { keyFrame: true });
    await encoder.flush();
    return { width, height, data };
  } finally {
    frame.close();
    if (encoder.state !== "closed") encoder.close();
  }
}

/** Says whether a frame differs from the last that did. In a tab our own widget, with its timer, does not count. */
function createComparer(showsTab: boolean): (frame: VideoFrame) => boolean {
  const { width, height } = GRID;
  const pen = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true })!;
  pen.imageSmoothingQuality = "high";
  let kept: Uint8ClampedArray | undefined;

  return (frame) => {
    pen.drawImage(frame, 0, 0, width, height);
    const { data } = pen.getImageData(0, 0, width, height);
    const dock = document.querySelector(WIDGET_TAG)?.shadowRoot?.querySelector(".dock");
    const box = showsTab ? dock?.getBoundingClientRect() : undefined;
    // A captured tab is fitted into its frame, with bars at the sides if the shapes differ.
    const density = Math.min(frame.displayWidth / innerWidth, frame.displayHeight / innerHeight);
    let changed = 0;
    for (let cell = 0; kept && cell < width * height; cell++) {
      const x = innerWidth / 2 + (((cell % width) / width - 0.5) * frame.displayWidth) / density;
      const y = innerHeight / 2 + ((cell / width / height - 0.5) * frame.displayHeight) / density;
      const distance = box ? Math.max(box.left - x, x - box.right, box.top - y, y - box.bottom) : Infinity;
      const differs = (channel: number): boolean =>
        Math.abs(data[4 * cell + channel]! - kept![4 * cell + channel]!) > LEVEL_NOISE;
      if (distance > WIDGET_SHADOW && (differs(0) || differs(1) || differs(2))) changed++;
    }
    if (kept && changed < MIN_CHANGED_CELLS) return false;
    kept = data;
    return true;
  };
}
