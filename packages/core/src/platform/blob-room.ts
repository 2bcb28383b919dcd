import { within } from "./native";

const WAIT_MS = 1000;

/** Chromium holds all Blobs to 500 MB until it has sized its disk and memory, which building one from a stream makes it do. */
export async function makeRoomForBlobs(): Promise<void> {
  const build = async (): Promise<Blob> =>
    new Response(new ReadableStream({ start: (stream) => stream.close() })).blob();
  await within(WAIT_MS, build()).catch(() => {});
}
