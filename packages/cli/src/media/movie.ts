import { copyFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { stepCues, toMarks, toOverlay, toVtt, type Layout } from "@showtell/analysis/exports";
import type { Session } from "@showtell/format";
import type { SavedSession } from "@showtell/library";
import { progress, warn } from "../terminal/output";
import { ffmpeg, ffmpegFeatures, inScratchFolder, withInput, WITHOUT_LIBASS } from "./ffmpeg";
import { HOLD_SECONDS, slideshow } from "./slideshow";

export type MovieFormat = "gif" | "mp4";

/** ffmpeg's arguments for each medium that the session has. */
type Inputs = Record<"video" | "camera" | "voice", string[] | undefined>;

const QUALITY = { gif: { side: 960, fps: 8 }, mp4: { side: 1920, fps: 24 } };
const CAMERA_SHARE = 0.22;
const CAMERA_MARGIN = 12;
const MARK_SIDE = 36;
const FROM_ZERO = "aresample=async=1:first_pts=0";

/** Writes the video, or else the screenshots, with the camera in a corner, step captions and click marks. */
export function writeMovie(saved: SavedSession, format: MovieFormat, out: string): Promise<void> {
  return inScratchFolder((folder) =>
    withInput(saved, "recording", (video) =>
      withInput(saved, "camera", (camera) =>
        withInput(saved, "voice", async (voice) => {
          await encode(saved, format, { video, camera, voice }, folder);
          await copyFile(join(folder, `out.${format}`), out);
        }),
      ),
    ),
  );
}

async function encode(
  saved: SavedSession,
  format: MovieFormat,
  inputs: Inputs,
  folder: string,
): Promise<void> {
  const { session } = saved;
  const { video, camera, voice } = inputs;
  // With no ffmpeg at all, the first run says how to install it.
  const { libass, libx264 } = ffmpegFeatures() ?? { libass: true, libx264: true };
  if (!libass) warn(WITHOUT_LIBASS);
  const seconds = session.info.duration_seconds + HOLD_SECONDS;
  const layout = layoutOf(session, QUALITY[format].side, libass);
  const pictures = [video ?? (await slideshow(saved, folder)), ...(camera ? [camera] : [])];
  const args = ["-copyts", ...pictures.flatMap((input) => ["-reinit_filter", "0", ...input])];
  const picture = [
    `[0:v]${fitted(layout, QUALITY[format].fps, seconds)}`,
    camera ? `[page];${withCamera(layout)}` : "",
    `,${await (libass ? drawnByLibass : drawnAsBoxes)(session, layout, folder)}`,
  ].join("");
  const report = progress(`Writing ${format}`);
  const run = (...more: string[]): Promise<void> =>
    ffmpeg([...args, ...more], folder, (done) => report(done / seconds));

  if (format === "gif") {
    // The palette gets a pass of its own, or ffmpeg would hold every frame in memory until it is ready.
    await ffmpeg([...args, "-lavfi", `${picture},framestep=3,palettegen`, "-an", "palette.png"], folder);
    const paint = `${picture}[v];[v][${pictures.length}:v]paletteuse=dither=none`;
    await run("-i", "palette.png", "-lavfi", paint, "out.gif");
    return report(1);
  }

  const sounds = [video && (await hasSound(video, folder)) && "0:a:0", voice && `${pictures.length}:a:0`];
  const sound = mixOf(sounds.filter((stream) => typeof stream === "string"));
  const hasSubtitles = !libass && stepCues(session).length > 0;
  if (hasSubtitles) await writeFile(join(folder, "steps.vtt"), toVtt(session));
  await run(
    ...(voice ?? []),
    ...(hasSubtitles
      ? ["-i", "steps.vtt", "-map", `${pictures.length + (voice ? 1 : 0)}:s`, "-c:s", "mov_text"]
      : []),
    ...["-lavfi", sound ? `${picture}[v];${sound}[a]` : `${picture}[v]`, "-map", "[v]"],
    ...(sound ? ["-map", "[a]"] : []),
    ...(libx264 ? ["-c:v", "libx264", "-preset", "veryfast"] : ["-c:v", "mpeg4", "-q:v", "3"]),
    ...["-pix_fmt", "yuv420p", "-movflags", "+faststart", "out.mp4"],
  );
  report(1);
}

function layoutOf({ info: { viewport } }: Session, side: number, hasCaptions: boolean): Layout {
  const [width, height] = [viewport.width || 1280, viewport.height || 720];
  const scale = Math.min(1, side / Math.max(width, height));
  return {
    width: even(width * scale),
    height: even(height * scale),
    band: hasCaptions ? even(Math.max(44, (width * scale) / 20)) : 0,
  };
}

function even(length: number): number {
  return 2 * Math.ceil(length / 2);
}

function fitted({ width, height, band }: Layout, fps: number, seconds: number): string {
  return [
    `scale=${width}:${height}:force_original_aspect_ratio=decrease:force_divisible_by=2:eval=frame`,
    `pad=${width}:${height + band}:(ow-iw)/2:(${height}-ih)/2:eval=frame`,
    "setsar=1",
    // A still page sends no frames, so the last one is repeated.
    `fps=${fps}:start_time=0:eof_action=pass`,
    `tpad=stop_mode=clone:stop_duration=${seconds}`,
    `trim=end=${seconds}`,
  ].join(",");
}

/** Puts the camera at the bottom left, since the recorder's bar is at the right. */
function withCamera({ width, height }: Layout): string {
  const place = `x=${CAMERA_MARGIN}:y=${height - CAMERA_MARGIN}-h`;
  return `[1:v]scale=${even(width * CAMERA_SHARE)}:-2,setsar=1[camera];[page][camera]overlay=${place}:eof_action=pass`;
}

async function drawnByLibass(session: Session, layout: Layout, folder: string): Promise<string> {
  await writeFile(join(folder, "overlay.ass"), toOverlay(session, layout));
  return "ass=overlay.ass";
}

/** One box, which timed commands move to each click and then out of sight. */
async function drawnAsBoxes(session: Session, layout: Layout, folder: string): Promise<string> {
  const moveTo = (t: number, x: number, y: number): string =>
    `${t.toFixed(3)} drawbox x ${x - MARK_SIDE / 2}, drawbox y ${y - MARK_SIDE / 2};`;
  const commands = toMarks(session, layout).flatMap(({ start, end, x, y }, index, marks) => [
    moveTo(start, x, y),
    ...(end < (marks[index + 1]?.start ?? Infinity) ? [moveTo(end, -MARK_SIDE, -MARK_SIDE)] : []),
  ]);
  if (!commands.length) return "null";
  await writeFile(join(folder, "marks.txt"), commands.join("\n"));
  return `sendcmd=f=marks.txt,drawbox=x=-99:y=-99:w=${MARK_SIDE}:h=${MARK_SIDE}:color=red:t=4`;
}

/** The video has the shared tab's sound, if that was recorded. */
function hasSound(input: string[], folder: string): Promise<boolean> {
  return ffmpeg([...input, "-map", "0:a:0", "-t", "0.1", "-f", "null", "-"], folder).then(
    () => true,
    () => false,
  );
}

function mixOf([first, second]: string[]): string | undefined {
  if (!second) return first && `[${first}]${FROM_ZERO}`;
  return `[${first}]${FROM_ZERO}[tab];[${second}]${FROM_ZERO}[voice];[tab][voice]amix=duration=longest:normalize=0`;
}
