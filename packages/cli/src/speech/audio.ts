import { createReadStream } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { compileFunction } from "node:vm";
import {
  EncodedPacketSink,
  FilePathSource,
  Input,
  MATROSKA,
  MP4,
  OGG,
  WEBM,
  type InputAudioTrack,
} from "mediabunny";
import { ffmpeg, inputArguments } from "../media/ffmpeg";
import { SAMPLE_RATE } from "./utterances";

interface OpusDecoder {
  ready: Promise<void>;
  decodeFrame(packet: Uint8Array): { channelData: Float32Array[] };
  free(): void;
}

/** A hole longer than this is filled with silence, so that the place of a sample is its time in the session. */
const MAX_DRIFT = SAMPLE_RATE / 10;

/** A voice file as mono samples. Opus needs no ffmpeg, and anything else goes through `scratch`. */
export async function* readAudio(path: string, model: string, scratch: string): AsyncIterable<Float32Array> {
  const input = new Input({ source: new FilePathSource(path), formats: [WEBM, MATROSKA, OGG, MP4] });
  try {
    const track = await input.getPrimaryAudioTrack().catch(() => null);
    if (track?.codec === "opus") yield* decodeOpus(track, await loadOpusDecoder(model));
    else yield* decodeWithFfmpeg(path, scratch);
  } finally {
    input.dispose();
  }
}

/** The decoder's bundle requires a worker module that it never uses here, so `require` gives it a dummy. */
async function loadOpusDecoder(model: string): Promise<OpusDecoder> {
  const exported = {} as { OpusDecoder: new (options: object) => OpusDecoder };
  const code = await readFile(join(model, "opus-decoder.js"), "utf8");
  compileFunction(code, ["exports", "module", "require"])(exported, {}, () => Object);
  const decoder = new exported.OpusDecoder({ sampleRate: SAMPLE_RATE, channels: 1, coupledStreamCount: 0 });
  await decoder.ready;
  return decoder;
}

async function* decodeOpus(track: InputAudioTrack, decoder: OpusDecoder): AsyncIterable<Float32Array> {
  let position = 0;
  try {
    for await (const { data, timestamp } of new EncodedPacketSink(track).packets()) {
      for (; timestamp * SAMPLE_RATE - position > MAX_DRIFT; position += MAX_DRIFT)
        yield new Float32Array(MAX_DRIFT);
      const [samples] = decoder.decodeFrame(data).channelData;
      position += samples!.length;
      yield samples!;
    }
  } finally {
    decoder.free();
  }
}

async function* decodeWithFfmpeg(path: string, scratch: string): AsyncIterable<Float32Array> {
  const raw = ["-af", `aresample=${SAMPLE_RATE}:async=1:first_pts=0`, "-ac", "1", "-f", "f32le"];
  await ffmpeg([...inputArguments(path), ...raw, "voice.raw"], scratch);
  for await (const bytes of createReadStream(join(scratch, "voice.raw")) as AsyncIterable<Buffer>)
    yield new Float32Array(new Uint8Array(bytes).buffer);
}
