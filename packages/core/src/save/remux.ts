import {
  BlobSource,
  EncodedAudioPacketSource,
  EncodedPacket,
  EncodedPacketSink,
  EncodedVideoPacketSource,
  Input,
  MATROSKA,
  MP4,
  Mp4OutputFormat,
  OGG,
  Output,
  StreamTarget,
  WEBM,
  WebMOutputFormat,
  type InputTrack,
} from "mediabunny";
import { createPacer } from "../tools/pace";
import type { OnProgress } from "./files";

/** A recorded segment, and the stretch of `t` that it covers. */
export interface Part {
  data: Blob;
  start: number;
  end: number;
}

interface Sink {
  isOpus: boolean;
  isVideo: boolean;
  add(packet: EncodedPacket): Promise<void>;
}

const OPUS_SILENCE = new Uint8Array([0xf8, 0xff, 0xfe]);
const OPUS_FRAME_SECONDS = 0.02;
const MIN_STEP_SECONDS = 0.001;

/**
 * Joins segments into one file with a duration and a seek index, each placed at its own `t`. Nothing is
 * re-encoded. Resolves to the file and the parts that could be read; throws if there were none.
 */
export async function remux(
  parts: Part[],
  type: string,
  onProgress: OnProgress,
): Promise<{ file: Blob; joined: Part[] }> {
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

  const pace = createPacer();
  const joined: Part[] = [];
  let sink: Sink | undefined;
  let held: EncodedPacket | undefined;

  /** A packet is held until the next is known, since a video frame lasts until then. */
  async function writeHeld(until: number): Promise<void> {
    const timestamp = held?.timestamp ?? 0;
    if (held)
      await sink!.add(sink!.isVideo ? held.clone({ duration: Math.max(0, until - timestamp) }) : held);
    if (!sink!.isOpus) return;
    // Players close up a hole in the audio, which would shift everything after it.
    const from = held ? timestamp + (held.duration || 3 * OPUS_FRAME_SECONDS) : 0;
    if (until - from < 0.1) return;
    for (let at = from; at + OPUS_FRAME_SECONDS <= until; at += OPUS_FRAME_SECONDS) {
      await sink!.add(new EncodedPacket(OPUS_SILENCE, "key", at, OPUS_FRAME_SECONDS));
    }
  }

  for (const [index, part] of parts.entries()) {
    const input = new Input({ source: new BlobSource(part.data), formats: [WEBM, MATROSKA, MP4, OGG] });
    const [track] = await input.getTracks().catch(() => []);
    for await (const packet of track ? readablePackets(track) : []) {
      sink ??= await openSink(output, track!);
      const earliest = held ? held.timestamp + MIN_STEP_SECONDS : 0;
      // A video that began late shows its first frame from the start, so that no player shifts it.
      const timestamp = sink.isVideo && !held ? 0 : Math.max(earliest, part.start + packet.timestamp);
      if (timestamp >= (parts[index + 1]?.start ?? Infinity)) break;
      await writeHeld(timestamp);
      held = packet.clone({ timestamp });
      if (joined.at(-1) !== part) joined.push(part);
      onProgress(timestamp / parts.at(-1)!.end);
      await pace();
    }
    input.dispose();
  }
  if (!held) throw new Error("it holds no complete frame");
  await writeHeld(joined.at(-1)!.end);
  await output.finalize();
  return { file: new Blob([file], { type }), joined };
}

/** A segment that a crash cut short ends at its last whole packet. */
async function* readablePackets(track: InputTrack): AsyncIterable<EncodedPacket> {
  const packets = new EncodedPacketSink(track).packets();
  for (let next; (next = await packets.next().catch(() => undefined)) && !next.done;) yield next.value;
}

async function openSink(output: Output, track: InputTrack): Promise<Sink> {
  let sink: Sink;
  if (track.isVideoTrack()) {
    const source = new EncodedVideoPacketSource((await track.getCodec())!);
    const decoderConfig = (await track.getDecoderConfig())!;
    output.addVideoTrack(source);
    sink = { isVideo: true, isOpus: false, add: (packet) => source.add(packet, { decoderConfig }) };
  } else if (track.isAudioTrack()) {
    const codec = (await track.getCodec())!;
    const source = new EncodedAudioPacketSource(codec);
    const decoderConfig = (await track.getDecoderConfig())!;
    output.addAudioTrack(source);
    sink = {
      isVideo: false,
      isOpus: codec === "opus",
      add: (packet) => source.add(packet, { decoderConfig }),
    };
  } else throw new Error("it is neither video nor audio");
  await output.start();
  return sink;
}
