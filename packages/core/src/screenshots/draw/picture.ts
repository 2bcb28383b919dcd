import type { Box } from "@showtell/format";
import { tagOf } from "../../platform/dom";
import { orUndefined } from "../../platform/guard";
import { trace, type Pen } from "./box";
import { drawPlaceholder } from "./placeholder";

const NAMES: Record<string, string | undefined> = { img: "image", iframe: "frame" };
const SAMPLE_SIDE = 48;

/**
 * An image, video or canvas. One that failed, or that the page may show but not read, becomes a placeholder
 * on its `shown` part, so that the label is in view.
 */
export function drawPicture(
  pen: Pen,
  element: Element,
  style: CSSStyleDeclaration,
  box: Box,
  shown: Box,
): void {
  trace(pen, box, style);
  pen.clip();
  const tag = tagOf(element);
  const picture = element as HTMLImageElement & HTMLVideoElement;
  const [width, height] = [
    picture.naturalWidth ?? picture.videoWidth ?? picture.width,
    picture.naturalHeight ?? picture.videoHeight ?? picture.height,
  ];
  const sample = width ? sampleOf(picture, tag === "canvas" ? SAMPLE_SIDE : 1) : undefined;
  if (!sample) return drawPlaceholder(pen, shown, NAMES[tag] ?? tag);
  const pick = { cover: Math.max, contain: Math.min }[style.objectFit];
  const scale = pick?.(box.width / width, box.height / height);
  const [drawnWidth, drawnHeight] = scale ? [width * scale, height * scale] : [box.width, box.height];
  pen.drawImage(
    picture,
    box.x + (box.width - drawnWidth) / 2,
    box.y + (box.height - drawnHeight) / 2,
    drawnWidth,
    drawnHeight,
  );
  // WebGL clears its picture once it is shown, and asking a canvas for its kind of context could give it one.
  // https://registry.khronos.org/webgl/specs/latest/1.0/#2.2
  if (tag === "canvas" && isCleared(sample)) drawPlaceholder(pen, shown, "WebGL or empty canvas", true);
}

/** Undefined if it may not be read. It is tried on a scrap, since one foreign pixel makes a whole canvas unreadable. */
function sampleOf(picture: CanvasImageSource, side: number): Uint8ClampedArray | undefined {
  const scrap = Object.assign(document.createElement("canvas"), { width: side, height: side }).getContext(
    "2d",
  )!;
  scrap.imageSmoothingQuality = "high";
  return orUndefined(() => {
    scrap.drawImage(picture, 0, 0, side, side);
    return scrap.getImageData(0, 0, side, side).data;
  });
}

/** Transparent, or black where the context has no alpha. */
function isCleared(pixels: Uint8ClampedArray): boolean {
  return pixels.every((value, index) => value === (index % 4 === 3 ? pixels[3] : 0));
}
