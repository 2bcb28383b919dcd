import { buffer } from "node:stream/consumers";
import type { Box } from "@showtell/format";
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

/** A box to crop, with the size of the viewport that the picture shows. */
interface Part {
  box: Box;
  viewport: Pick<Box, "width" | "height">;
}

export async function readPicture(saved: SavedSession, name: string, part?: Part): Promise<Picture> {
  const size = saved.files.get(name)?.size;
  if (size === undefined) throw new Error("The session names a picture that is no longer among its files.");
  if (size > MAX_FILE_BYTES) throw new Error("The picture is over the limit of 64 MB.");
  return encode(await buffer(await saved.stream(name)), part);
}

export function fitPicture(data: Buffer): Promise<Picture> {
  return encode(data);
}

async function encode(data: Buffer, part?: Part): Promise<Picture> {
  const [{ default: jpeg }, { PNG }] = await Promise.all([import("jpeg-js"), import("pngjs")]);
  const isPng = data.toString("latin1", 1, 4) === "PNG";
  if (!isPng && data[0] !== 0xff) throw new Error("The picture is neither a JPEG nor a PNG.");
  if (isPng && data.readUInt32BE(16) * data.readUInt32BE(20) > MAX_MEGAPIXELS * 1e6)
    throw new Error(`The picture is over ${MAX_MEGAPIXELS} megapixels.`);
  const whole = isPng ? PNG.sync.read(data) : jpeg.decode(data, { maxResolutionInMP: MAX_MEGAPIXELS });
  const pixels = (part && crop(whole, part)) ?? whole;
  const scale = Math.min(1, MAX_SIDE / Math.max(pixels.width, pixels.height));
  if (pixels === whole && scale === 1 && data.length <= MAX_BYTES)
    return { data, mimeType: isPng ? "image/png" : "image/jpeg" };
  return { data: jpeg.encode(shrink(pixels, scale), QUALITY).data, mimeType: "image/jpeg" };
}

/** Undefined if the box lies outside the picture. */
function crop(source: Pixels, { box, viewport }: Part): Pixels | undefined {
  const edge = (at: number, side: "width" | "height"): number =>
    Math.max(0, Math.min(source[side], Math.round((at * source[side]) / viewport[side])));
  const [left, top] = [edge(box.x, "width"), edge(box.y, "height")];
  const [width, height] = [edge(box.x + box.width, "width") - left, edge(box.y + box.height, "height") - top];
  if (!(width > 0 && height > 0)) return undefined;
  const data = new Uint8Array(4 * width * height);
  for (let y = 0; y < height; y++) {
    const start = 4 * ((top + y) * source.width + left);
    data.set(source.data.subarray(start, start + 4 * width), 4 * y * width);
  }
  return { width, height, data };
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
