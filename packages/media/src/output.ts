import { Mp4OutputFormat, Output, StreamTarget, WebMOutputFormat } from "mediabunny";

/** A muxer whose file grows as a Blob, outside the JavaScript heap. */
export function createOutput(type: string): { output: Output; finish(): Promise<Blob> } {
  let file = new Blob();
  const writable = new WritableStream<{ data: Uint8Array<ArrayBuffer>; position: number }>({
    // The muxer goes back to fill in sizes, and slices of a Blob cost nothing.
    write: ({ data, position }) =>
      void (file = new Blob([file.slice(0, position), data, file.slice(position + data.length)])),
  });
  const output = new Output({
    format: type.endsWith("mp4") ? new Mp4OutputFormat({ fastStart: false }) : new WebMOutputFormat(),
    target: new StreamTarget(writable, { chunked: true, chunkSize: 4 * 1024 * 1024 }),
  });
  return {
    output,
    async finish() {
      await output.finalize();
      // A browser that has no room left for a Blob says so only when it is read.
      await file
        .slice(-1)
        .arrayBuffer()
        .catch((cause: unknown) => {
          throw new Error("the browser has no room for a second copy", { cause });
        });
      return new Blob([file], { type });
    },
  };
}
