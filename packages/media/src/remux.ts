import {
  BlobSource,
  EncodedAudioPacketSource,
  EncodedPacket,
  EncodedPacketSink,
  EncodedVideoPacketSource,
  Input,
  MATROSKA,
  MP4,
  WEBM,
  type InputTrack,
  type Output,
} from "mediabunny";
import type { MediaPart as Part } from "@showtell/format";
import { createOutput } from "./output";

interface Sink {
  isOpus: boolean;
  add(packet: EncodedPacket): Promise<void>;
  close(): void;
}

/** One track of the file. It gets its sink along with its first packet. */
interface Lane {
  kind: "video" | "audio";
  sink?: Sink;
  joined: Part[];
}

const OPUS_FRAME_SECONDS = 0.02;
/** Packets of six silent frames, and of one. https://www.rfc-editor.org/rfc/rfc6716#section-3.2 */
const OPUS_SILENCES = [
  [6 * OPUS_FRAME_SECONDS, new Uint8Array([0xfb, 6, ...Array<number[]>(6).fill([0xff, 0xfe]).flat()])],
  [OPUS_FRAME_SECONDS, new Uint8Array([0xf8, 0xff, 0xfe])],
] as const;
const MIN_STEP_SECONDS = 0.001;

/**
 * Joins segments into one file with a duration and a seek index, each placed at its own `t`. Nothing is
 * re-encoded. Resolves to the file and the parts that could be read; throws if there were none.
 */
export async function remux(
  parts: Part[],
  type: string,
  onProgress?: (fraction: number) => Promise<void>,
): Promise<{ file: Blob; joined: Part[] }> {
  const { output, finish } = createOutput(type);
  const queues = [];
  for (const kind of type.startsWith("video") ? (["video", "audio"] as const) : (["audio"] as const)) {
    const lane: Lane = { kind, joined: [] };
    const packets = placePackets(parts, lane, output);
    queues.push({ lane, packets, next: (await packets.next()).value });
  }
  const { joined } = queues[0]!.lane;
  if (!joined.length) throw new Error("it holds no complete frame");
  await output.start();

  // In order of time, or the muxer would hold one whole track in memory while it waits for the other.
  for (let waiting; (waiting = queues.filter(({ next }) => next)).length;) {
    const queue = waiting.reduce((a, b) => (b.next!.timestamp < a.next!.timestamp ? b : a));
    await queue.lane.sink!.add(queue.next!);
    await onProgress?.(queue.next!.timestamp / parts.at(-1)!.end);
    queue.next = (await queue.packets.next()).value;
    if (!queue.next) queue.lane.sink!.close();
  }
  return { file: await finish(), joined };
}

/** The lane's packets from every part, with their times in the file. */
async function* placePackets(
  parts: Part[],
  lane: Lane,
  output: Output,
): AsyncGenerator<EncodedPacket, undefined> {
  const isVideo = lane.kind === "video";
  let held: EncodedPacket | undefined;

  /** A packet is held until the next is known, since a video frame lasts until then. */
  function* release(until: number): Iterable<EncodedPacket> {
    const timestamp = held?.timestamp ?? 0;
    if (held) yield isVideo ? held.clone({ duration: Math.max(0, until - timestamp) }) : held;
    if (!lane.sink!.isOpus) return;
    // Players close up a hole in the audio, which would shift everything after it.
    let at = held ? timestamp + (held.duration || 3 * OPUS_FRAME_SECONDS) : 0;
    if (until - at < 0.1) return;
    for (const [seconds, silence] of OPUS_SILENCES)
      for (; at + seconds <= until; at += seconds) yield new EncodedPacket(silence, "key", at, seconds);
  }

  for (const [index, part] of parts.entries()) {
    const input = new Input({ source: new BlobSource(part.data), formats: [WEBM, MATROSKA, MP4] });
    const track = (await input.getTracks().catch(() => [])).find(({ type }) => type === lane.kind);
    for await (const packet of track ? readablePackets(track) : []) {
      const earliest = held ? held.timestamp + MIN_STEP_SECONDS : 0;
      // A video that began late shows its first frame from the start, so that no player shifts it.
      const timestamp = isVideo && !held ? 0 : Math.max(earliest, part.start + packet.timestamp);
      if (timestamp >= (parts[index + 1]?.start ?? Infinity)) break;
      lane.sink ??= await openSink(output, track!);
      if (lane.joined.at(-1) !== part) lane.joined.push(part);
      yield* release(timestamp);
      held = packet.clone({ timestamp });
    }
    input.dispose();
  }
  if (held) yield* release(lane.joined.at(-1)!.end);
}

/** A segment that a crash cut short ends at its last whole packet. */
async function* readablePackets(track: InputTrack): AsyncIterable<EncodedPacket> {
  const packets = new EncodedPacketSink(track).packets();
  for (let next; (next = await packets.next().catch(() => undefined)) && !next.done;) yield next.value;
}

async function openSink(output: Output, track: InputTrack): Promise<Sink> {
  if (track.isVideoTrack()) {
    const source = new EncodedVideoPacketSource((await track.getCodec())!);
    const decoderConfig = (await track.getDecoderConfig())!;
    output.addVideoTrack(source);
    return {
      isOpus: false,
      add: (packet) => source.add(packet, { decoderConfig }),
      close: () => source.close(),
    };
  }
  if (!track.isAudioTrack()) throw new Error("it is neither video nor audio");
  const codec = (await track.getCodec())!;
  const source = new EncodedAudioPacketSource(codec);
  const decoderConfig = (await track.getDecoderConfig())!;
  output.addAudioTrack(source);
  return {
    isOpus: codec === "opus",
    add: (packet) => source.add(packet, { decoderConfig }),
    close: () => source.close(),
  };
}
