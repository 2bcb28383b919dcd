import type { Box } from "@showtell/format";
import type { Records } from "../journal/journal";
import { intersect } from "../platform/boxes";
import { orUndefined } from "../platform/guard";

export type Shot = Pick<Records["shot"], "image" | "keyFrame">;

export interface Picture {
  image: CanvasImageSource;
  /** The image's size in its own pixels. */
  width: number;
  height: number;
  /** What the image shows, in CSS pixels. */
  viewport: Box;
  /** Still to be painted over. */
  hidden: Box[];
}

/** The viewport at one moment. */
export interface Frame {
  /** The whole, or the part within `area`; null when none of that was on screen. Call it before `close`. */
  encode(area?: Box): Promise<Shot | null>;
  close(): void;
}

export interface FrameSource {
  /** Costs next to nothing, so it can be called just before the app reacts. */
  instant(): Frame | undefined;
  /** May take a while. */
  fresh(): Promise<Frame | undefined>;
  stop(): void;
}

export const HIDDEN_COLOR = "#6b7280";
const MAX_SIDE = 1600;
export const QUALITY = 0.82;

/** Where a box of the viewport lies in the image. A captured tab is fitted into its frame, with bars if the shapes differ. */
function inPixels({ x, y, width, height }: Box, picture: Picture): Box {
  const { viewport } = picture;
  const density = Math.min(picture.width / viewport.width, picture.height / viewport.height);
  return {
    x: (picture.width - viewport.width * density) / 2 + x * density,
    y: (picture.height - viewport.height * density) / 2 + y * density,
    width: width * density,
    height: height * density,
  };
}

/** As a JPEG. */
export async function encode(picture: Picture, area?: Box): Promise<Shot | null> {
  const canvas = crop(picture, area, document.createElement("canvas"));
  const image =
    canvas && (await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, "image/jpeg", QUALITY)));
  return image ? { image } : null;
}

/** The same in a worker, which has a copy of the frame to close. */
export async function encodeOffscreen([picture, area]: [Picture, Box?]): Promise<Shot | null> {
  try {
    const canvas = crop(picture, area, new OffscreenCanvas(1, 1));
    return canvas ? { image: await canvas.convertToBlob({ type: "image/jpeg", quality: QUALITY }) } : null;
  } finally {
    (picture.image as VideoFrame).close();
  }
}

/** Draws that part of the picture, with what is hidden painted over. Undefined when none of it is on screen. */
export function crop<Canvas extends HTMLCanvasElement | OffscreenCanvas>(
  picture: Picture,
  area = picture.viewport,
  canvas: Canvas,
): Canvas | undefined {
  const { viewport, hidden } = picture;
  const part = intersect(area, viewport);
  if (!part) return undefined;
  const source = inPixels(part, picture);
  const scale = Math.min(source.width / part.width, MAX_SIDE / Math.max(part.width, part.height));

  canvas.width = Math.max(1, Math.round(part.width * scale));
  canvas.height = Math.max(1, Math.round(part.height * scale));
  const context = canvas.getContext("2d", { alpha: false }) as CanvasRenderingContext2D;
  const { image, x, y } = narrow(picture, source);
  context.drawImage(
    image,
    source.x - x,
    source.y - y,
    source.width,
    source.height,
    0,
    0,
    canvas.width,
    canvas.height,
  );
  if (image !== picture.image) (image as VideoFrame).close();
  context.scale(scale, scale);
  context.translate(-part.x, -part.y);
  context.fillStyle = HIDDEN_COLOR;
  for (const box of hidden) context.fillRect(box.x, box.y, box.width, box.height);
  return canvas;
}

/** Drawing any part of a video frame converts the colours of all of it, unless the frame is cut down first. */
function narrow(
  { image, width, height }: Picture,
  part: Box,
): { image: CanvasImageSource; x: number; y: number } {
  const whole = "visibleRect" in image && image.visibleRect;
  if (!whole || whole.width !== width || whole.height !== height) return { image, x: 0, y: 0 };
  // Colour is stored for two pixels at a time.
  const [x, y] = [part.x & ~1, part.y & ~1];
  const visibleRect = {
    x: whole.x + x,
    y: whole.y + y,
    width: Math.min(width - x, (part.width + 4) & ~1),
    height: Math.min(height - y, (part.height + 4) & ~1),
  };
  const size = { displayWidth: visibleRect.width, displayHeight: visibleRect.height };
  const narrowed = orUndefined(() => new VideoFrame(image, { visibleRect, ...size }));
  return narrowed ? { image: narrowed, x, y } : { image, x: 0, y: 0 };
}
