import { within } from "../platform/native";
import { crop, QUALITY, type Shot } from "./frame";

const DECODE_TIMEOUT_MS = 10_000;

/** The JPEG of a stored picture. Rejects if its frame cannot be decoded. */
export async function develop({ image, keyFrame }: Shot): Promise<Blob> {
  if (!keyFrame) return image;
  const frame = await decode(image, keyFrame.decoder);
  try {
    const size = { width: frame.displayWidth, height: frame.displayHeight };
    const picture = { image: frame, ...size, viewport: keyFrame.viewport, hidden: [] };
    const canvas = crop(picture, undefined, document.createElement("canvas"))!;
    // Not `toBlob`, which waits for the page to be idle, and in a hidden tab takes seconds each time.
    const text = atob(canvas.toDataURL("image/jpeg", QUALITY).split(",")[1]!);
    const bytes = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
    return new Blob([bytes], { type: "image/jpeg" });
  } finally {
    frame.close();
  }
}

async function decode(image: Blob, config: VideoDecoderConfig): Promise<VideoFrame> {
  const chunk = new EncodedVideoChunk({ type: "key", timestamp: 0, data: await image.arrayBuffer() });
  const frames: VideoFrame[] = [];
  const decoder = new VideoDecoder({ output: (frame) => frames.push(frame), error() {} });
  try {
    decoder.configure({ ...config, hardwareAcceleration: "prefer-software" });
    decoder.decode(chunk);
    await within(DECODE_TIMEOUT_MS, decoder.flush());
  } finally {
    if (decoder.state !== "closed") decoder.close();
  }
  if (!frames[0]) throw new Error("its frame could not be decoded");
  return frames[0];
}
