import { execFile } from "node:child_process";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { fitPicture, type Picture, type SavedSession } from "@showtell/library";

/** Named outright, so that a file cannot pass itself off as a playlist of other files. */
const CONTAINERS = { "recording.webm": "matroska", "recording.mp4": "mov" };
const TIMEOUT_MS = 60_000;

/** What a player shows at `t`: the last frame before it. Undefined with no ffmpeg, or no video of that time. */
export async function videoFrame(saved: SavedSession, t: number): Promise<Picture | undefined> {
  const [name, container] = Object.entries(CONTAINERS).find(([file]) => saved.files.has(file)) ?? [];
  if (
    !name ||
    !container ||
    t > saved.session.info.duration_seconds ||
    saved.session.info.media[name]?.every(({ start, end }) => t < start || t > end)
  )
    return undefined;
  const scratch = await mkdtemp(join(tmpdir(), "showtell-"));
  const frame = join(scratch, "frame.jpg");
  try {
    await saved.withFile(name, (path) => {
      const input = [
        "-noaccurate_seek",
        "-ss",
        String(t),
        "-copyts",
        "-reinit_filter",
        "0",
        "-f",
        container,
        "-i",
        path,
      ];
      // A still page gives no new frames, so each is repeated until the next.
      const output = [
        "-vf",
        `fps=20:round=up,tpad=stop_mode=clone:stop=-1,trim=start=${t}`,
        "-frames:v",
        "1",
        "-q:v",
        "3",
        "-update",
        "1",
        frame,
      ];
      return promisify(execFile)("ffmpeg", ["-v", "error", "-nostdin", ...input, ...output], {
        timeout: TIMEOUT_MS,
      });
    });
    return await fitPicture(await readFile(frame));
  } catch {
    return undefined;
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
