import { buffer } from "node:stream/consumers";
import type { SavedSession } from "./saved-session";

/** Encoded, and of a size that agents accept. */
export interface Picture {
  data: Buffer;
  mimeType: "image/jpeg" | "image/png";
}

interface Pixels {
  width: number;
  height: number;
  /** Red, green, blue and alpha. */
  data: Uint8Array;
}

const MAX_SIDE = 2000;
const MAX_BYTES = 1024 ** 2;
const MAX_FILE_BYTES = 64 * 1024 ** 2;
const MAX_MEGAPIXELS = 100;
const QUALITY = 82;

export async function readPicture(saved: SavedSession, name: string): Promise<Picture> {
  const size = saved.files.get(name)?.size;
  if (size === undefined) throw new Error("The session names a picture that is no longer among its files.");
  if (size > MAX_FILE_BYTES) throw new Error("The picture is over the limit of 64 MB.");
  return fitPicture(await buffer(await saved.stream(name)));
}

export async function fitPicture(data: Buffer): Promise<Picture> {
  const [{ default: jpeg }, { PNG }] = await Promise.all([import("jpeg-js"), import("pngjs")]);
  const isPng = data.toString("latin1", 1, 4) === "PNG";
  if (!isPng && data[0] !== 0xff) throw new Error("The picture is neither a JPEG nor a PNG.");
  if (isPng && data.readUInt32BE(16) * data.readUInt32BE(20) > MAX_MEGAPIXELS * 1e6)
    throw new Error(`The picture is over ${MAX_MEGAPIXELS} megapixels.`);
  const pixels = isPng ? PNG.sync.read(data) : jpeg.decode(data, { maxResolutionInMP: MAX_MEGAPIXELS });
  const scale = Math.min(1, MAX_SIDE / Math.max(pixels.width, pixels.height));
  if (scale === 1 && data.length <= MAX_BYTES) return { data, mimeType: isPng ? "image/png" : "image/jpeg" };
  return { data: jpeg.encode(shrink(pixels, scale), QUALITY).data, mimeType: "image/jpeg" };
}

/** Each new pixel is the mean of those that it covers, laid over white. */
function shrink(source: Pixels, scale: number): Pixels {
  const [width, height] = [source.width, source.height].map((side) =>
    Math.max(1, Math.floor(side * scale)),
  ) as [number, number];
  const sums = new Float32Array(width * height * 4);
  for (let y = 0, from = 0; y < source.height; y++) {
    const row = Math.floor((y * height) / source.height) * width;
    for (let x = 0; x < source.width; x++, from += 4) {
      const to = 4 * (row + Math.floor((x * width) / source.width));
      const alpha = source.data[from + 3]! / 255;
      for (let channel = 0; channel < 3; channel++)
        sums[to + channel]! += source.data[from + channel]! * alpha + 255 * (1 - alpha);
      sums[to + 3]!++;
    }
  }
  return {
    width,
    height,
    data: Uint8Array.from(sums, (sum, index) => (index % 4 === 3 ? 255 : sum / sums[index | 3]!)),
  };
}
