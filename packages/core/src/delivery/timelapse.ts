import type { SessionInfo } from "@showtell/format";
import { EncodedPacket, EncodedVideoPacketSource } from "mediabunny";
import { createOutput } from "@showtell/media";
import { TIMELAPSE_CODEC, unpackFrame } from "../media/extras/timelapse-frame";

const FRAMES_PER_SECOND = 4;

/** Puts the frames one after another, and lists the `t` at which each was taken. */
export async function joinTimelapse(
  segments: { start: number; chunks: Blob[] }[],
): Promise<{ file: Blob; timelapse: NonNullable<SessionInfo["timelapse"]> }> {
  const { output, finish } = createOutput("video/webm");
  const source = new EncodedVideoPacketSource(TIMELAPSE_CODEC);
  output.addVideoTrack(source, { frameRate: FRAMES_PER_SECOND });
  await output.start();
  const times: number[] = [];
  for (const { start, chunks } of segments) {
    for (const chunk of chunks) {
      const { offset, width, height, data } = await unpackFrame(chunk);
      await source.add(
        new EncodedPacket(data, "key", times.length / FRAMES_PER_SECOND, 1 / FRAMES_PER_SECOND),
        {
          decoderConfig: { codec: TIMELAPSE_CODEC, codedWidth: width, codedHeight: height },
        },
      );
      times.push(Math.max(0, Math.round((start + offset) * 1000) / 1000));
    }
  }
  return { file: await finish(), timelapse: { frames_per_second: FRAMES_PER_SECOND, times } };
}
