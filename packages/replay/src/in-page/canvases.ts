/** A larger canvas is read at this size, at which a changed word still shows. */
const MAX_SIDE = 512;
const MAX_CANVASES = 8;

/** A number that changes with whatever the page's canvases show. */
export function hashCanvases(): number {
  let hash = 0;
  for (const canvas of [...document.querySelectorAll("canvas")].slice(0, MAX_CANVASES)) {
    try {
      const [width, height] = [Math.min(canvas.width, MAX_SIDE), Math.min(canvas.height, MAX_SIDE)];
      const copy = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true })!;
      copy.imageSmoothingQuality = "medium";
      copy.drawImage(canvas, 0, 0, width, height);
      for (const pixel of new Int32Array(copy.getImageData(0, 0, width, height).data.buffer))
        hash = (Math.imul(hash, 31) + pixel) | 0;
    } catch {
      // It is empty, or holds a picture of another origin.
    }
  }
  return hash;
}
