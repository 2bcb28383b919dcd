import type { Box } from "@showtell/format";

/** The viewport at one moment. */
export interface Frame {
  image: CanvasImageSource;
  /** The image's size in its own pixels. */
  width: number;
  height: number;
  /** What the image shows, in CSS pixels. */
  viewport: Box;
  /** Still to be painted over. */
  hidden: Box[];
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
const QUALITY = 0.82;

export function viewportBox(): Box {
  return { x: 0, y: 0, width: innerWidth, height: innerHeight };
}

export function intersect(a: Box, b: Box): Box | undefined {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

export function grow({ x, y, width, height }: Box, margin: number): Box {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

/** A JPEG of the part of the frame within `area`, or null when none of it was on screen. */
export function encode(frame: Frame, area = frame.viewport): Promise<Blob | null> {
  const { image, viewport, hidden } = frame;
  const crop = intersect(area, viewport);
  if (!crop) return Promise.resolve(null);
  // A captured tab is fitted into its frame, with bars at the sides if the shapes differ.
  const density = Math.min(frame.width / viewport.width, frame.height / viewport.height);
  const [width, height] = [frame.width / density, frame.height / density];
  const scale = Math.min(density, MAX_SIDE / Math.max(crop.width, crop.height));

  const canvas = document.createElement("canvas");
  canvas.width = Math.max(1, Math.round(crop.width * scale));
  canvas.height = Math.max(1, Math.round(crop.height * scale));
  const context = canvas.getContext("2d", { alpha: false })!;
  context.scale(scale, scale);
  context.translate(-crop.x, -crop.y);
  context.drawImage(image, (viewport.width - width) / 2, (viewport.height - height) / 2, width, height);
  context.fillStyle = HIDDEN_COLOR;
  for (const box of hidden) context.fillRect(box.x, box.y, box.width, box.height);
  return new Promise((resolve) => canvas.toBlob(resolve, "image/jpeg", QUALITY));
}
