import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { fitPicture, type Picture, type SavedSession } from "@showtell/library";
import { ffmpeg, inScratchFolder, withInput } from "./ffmpeg";

/** What a player shows at `t`: the last frame before it. Undefined with no ffmpeg, or no video of that time. */
export async function videoFrame(saved: SavedSession, t: number): Promise<Picture | undefined> {
  const { media, duration_seconds } = saved.session.info;
  const spans = media["recording.webm"] ?? media["recording.mp4"];
  if (t > duration_seconds || spans?.every(({ start, end }) => t < start || t > end)) return undefined;
  const seek = ["-noaccurate_seek", "-ss", String(t), "-copyts", "-reinit_filter", "0"];
  // A still page gives no new frames, so each is repeated until the next.
  const pick = ["-vf", `fps=20:round=up,tpad=stop_mode=clone:stop=-1,trim=start=${t}`, "-frames:v", "1"];

  return withInput(
    saved,
    "recording",
    async (input) =>
      input &&
      inScratchFolder(async (folder) => {
        await ffmpeg([...seek, ...input, ...pick, "-q:v", "3", "frame.jpg"], folder);
        return fitPicture(await readFile(join(folder, "frame.jpg")));
      }),
  ).catch(() => undefined);
}
