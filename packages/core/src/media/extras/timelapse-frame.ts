/** One chunk of a timelapse segment. Each is a key frame, so any run of them makes a video. */
export interface TimelapseFrame {
  /** Seconds since its segment began. */
  offset: number;
  width: number;
  height: number;
  data: Uint8Array<ArrayBuffer>;
}

export const TIMELAPSE_CODEC = "vp8";
const HEAD_BYTES = 3 * Uint32Array.BYTES_PER_ELEMENT;

export function packFrame({ offset, width, height, data }: TimelapseFrame): Blob {
  return new Blob([Uint32Array.of(Math.round(offset * 1000), width, height), data]);
}

export async function unpackFrame(chunk: Blob): Promise<TimelapseFrame> {
  const bytes = await chunk.arrayBuffer();
  const [ms = 0, width = 0, height = 0] = new Uint32Array(bytes, 0, 3);
  return { offset: ms / 1000, width, height, data: new Uint8Array(bytes, HEAD_BYTES) };
}
