import { type MediaPart, type Omission, type SessionInfo } from "@showtell/format";
import type { Journal } from "../journal/journal";
import { SOURCES, type Source } from "../journal/session-meta";
import { makeRoomForBlobs } from "../platform/blob-room";
import { messageOf } from "../platform/guard";
import { createPacer } from "../platform/pace";
import { createBlobBuilder, type Files, type OnProgress } from "./files";
import { loadTimelapseJoiner } from "./lazy";
import type { Workshop } from "./workshop";
import { shifted } from "../journal/times";

export interface MediaFiles {
  files: Files;
  spans: SessionInfo["media"];
  timelapse?: SessionInfo["timelapse"];
  omissions: Omission[];
}

const NAMES: Record<Source, string> = { screen: "recording", microphone: "voice", camera: "camera" };
const TIMELAPSE = "timelapse.webm";

async function join(chunks: Blob[]): Promise<Blob> {
  const builder = createBlobBuilder();
  const pace = createPacer();
  for (const chunk of chunks) {
    builder.add(chunk);
    await pace();
  }
  return builder.build();
}

/** `lead` is how many seconds of the session came before the recording. */
export async function buildMediaFiles(
  journal: Journal,
  lead: number,
  workshop: Workshop,
  onProgress: OnProgress,
): Promise<MediaFiles> {
  const result: MediaFiles = { files: {}, spans: {}, omissions: [] };
  const [chunks] = await Promise.all([journal.read("chunk"), makeRoomForBlobs()]);
  const segments = journal.meta.segments
    .map((segment, index) => ({
      ...segment,
      start: shifted(segment.start, lead),
      end: shifted(segment.end, lead),
      chunks: chunks.flatMap((chunk) => (chunk.segment === index ? chunk.data : [])),
    }))
    .filter((_, index) => !journal.meta.erased?.[`segment ${index}`]);
  for (const { path, data, spans } of await journal.read("file")) {
    result.files[path] = data;
    if (spans) result.spans[path] = spans;
    if (path === TIMELAPSE) result.timelapse = journal.meta.info.timelapse;
  }

  function add(name: string, file: Blob, parts: MediaPart[]): void {
    result.files[name] = file;
    result.spans[name] = parts.map(({ start, end }) => ({ start, end }));
  }

  for (const medium of SOURCES) {
    const all = segments.filter((segment) => segment.medium === medium);
    const parts = [];
    for (const segment of all)
      if (segment.chunks.length) parts.push({ ...segment, data: await join(segment.chunks) });
    if (all.length && !parts.length)
      result.omissions.push({ what: medium, why: "the browser delivered no data" });
    if (!parts.length) continue;
    const recorded = /mp4|ogg/.exec(parts[0]!.mimeType)?.[0] ?? "webm";
    try {
      const container = recorded === "mp4" ? "mp4" : "webm";
      const type = `${medium === "microphone" ? "audio" : "video"}/${container}`;
      const { file, joined } = await workshop.remux(parts, type, medium === "screen" ? onProgress : () => {});
      add(`${NAMES[medium]}.${container}`, file, joined);
      const count = parts.length - joined.length;
      if (count)
        result.omissions.push({ what: medium, why: "a segment was too short to hold a frame", count });
    } catch (error) {
      for (const [index, part] of parts.entries()) {
        add(
          `${NAMES[medium]}${index ? `-${String(index + 1).padStart(3, "0")}` : ""}.${recorded}`,
          part.data,
          [part],
        );
      }
      result.omissions.push({
        what: "seeking",
        why: `the ${medium} is saved as it was recorded: ${messageOf(error)}`,
      });
    }
  }

  const lapses = segments.filter(({ medium }) => medium === "timelapse");
  if (lapses.some(({ chunks }) => chunks.length)) {
    const { file, timelapse } = await (await loadTimelapseJoiner()).joinTimelapse(lapses);
    result.files[TIMELAPSE] = file;
    result.timelapse = timelapse;
  } else if (lapses.length)
    result.omissions.push({ what: "timelapse", why: "no new frame was due in this time" });
  return result;
}
