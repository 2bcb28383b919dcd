import type { Box } from "@showtell/format";

/** A hash of a frame's brightness outside `ignored`, which is in the frame's own pixels. Undefined if it cannot be read. */
export async function fingerprint(image: VideoFrame, ignored: Box): Promise<number | undefined> {
  if (image.format !== "I420" && image.format !== "NV12") return undefined;
  const bytes = new ArrayBuffer(image.allocationSize());
  const [{ offset, stride }] = (await image.copyTo(bytes)) as [PlaneLayout];
  const view = new Int32Array(bytes, offset, (stride * image.visibleRect!.height) >> 2);
  let hash = 0;
  let at = 0;
  const hashUpTo = (end: number): void => {
    let next = hash;
    for (let index = at; index < end; index++)
      next = Math.imul(next ^ view[index]!, 0x01000193) ^ (next >>> 15);
    hash = next;
  };
  for (let y = Math.max(0, Math.floor(ignored.y)); y < ignored.y + ignored.height; y++) {
    hashUpTo(Math.min(view.length, (y * stride + Math.max(0, ignored.x)) >> 2));
    at = (y * stride + Math.min(stride, ignored.x + ignored.width)) >> 2;
  }
  hashUpTo(view.length);
  return hash;
}
