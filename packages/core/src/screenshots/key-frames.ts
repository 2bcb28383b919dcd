import type { Box } from "@showtell/format";
import type { Shot } from "./frame";

/** Stores frames of the tab as they are, at a twentieth of what a JPEG costs the main thread. They become JPEGs at saving. */
interface KeyFrameEncoder {
  /** Resolves to undefined if the browser cannot encode it. The frame must stay open until then. */
  encode(frame: VideoFrame, viewport: Box): Promise<Shot | undefined>;
  close(): void;
}

/** Of the codecs that every Chromium has, the one that takes a fixed quality. */
const CODEC = { codec: "vp09.00.10.08", bitrateMode: "quantizer", latencyMode: "realtime" } as const;
/** From 0 to 63. What this loses is small beside what the JPEG does. */
const AS_KEY_FRAME = { keyFrame: true, vp9: { quantizer: 10 } };

export function createKeyFrameEncoder(): KeyFrameEncoder {
  let queue: Promise<unknown> = Promise.resolve();
  let current: { encoder: VideoEncoder; size: string } | undefined;
  let decoder: VideoDecoderConfig | undefined;
  let chunk: EncodedVideoChunk | undefined;

  function encoderFor({ displayWidth: width, displayHeight: height }: VideoFrame): VideoEncoder {
    // The browser closes one that has lain idle.
    if (current?.encoder.state === "configured" && current.size === `${width} ${height}`)
      return current.encoder;
    release();
    const encoder = new VideoEncoder({
      output(encoded, metadata) {
        chunk = encoded;
        decoder = metadata?.decoderConfig ?? decoder;
      },
      // The flush rejects too.
      error() {},
    });
    encoder.configure({ ...CODEC, width, height });
    current = { encoder, size: `${width} ${height}` };
    return encoder;
  }

  function release(): void {
    if (current?.encoder.state === "configured") current.encoder.close();
  }

  async function encodeOne(frame: VideoFrame, viewport: Box): Promise<Shot | undefined> {
    const encoder = encoderFor(frame);
    chunk = undefined;
    encoder.encode(frame, AS_KEY_FRAME);
    await encoder.flush();
    const encoded = chunk as EncodedVideoChunk | undefined;
    if (!encoded || !decoder) return undefined;
    const bytes = new Uint8Array(encoded.byteLength);
    encoded.copyTo(bytes);
    return { image: new Blob([bytes]), keyFrame: { decoder, viewport } };
  }

  return {
    encode: (frame, viewport) =>
      (queue = queue.then(() => encodeOne(frame, viewport)).catch(() => undefined)),
    close: () => void queue.then(release),
  };
}
