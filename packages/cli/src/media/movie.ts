import { createWriteStream } from "node:fs";
import { copyFile, writeFile } from "node:fs/promises";
import { extname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { toOverlay, toSlides, type Layout } from "@showtell/analysis/export/overlay";
import type { SavedSession } from "@showtell/library";
import { progress, warn } from "../output";
import { ffmpeg, inScratchFolder, withInput } from "./ffmpeg";

export type MovieFormat = "gif" | "mp4";

const QUALITY = { gif: { side: 960, fps: 8 }, mp4: { side: 1920, fps: 24 } };
/** The last step is seen even when the recording stopped straight after it. */
const HOLD_SECONDS = 1;

/** Writes the video, or else the screenshots, with step captions and click marks. */
export function writeMovie(saved: SavedSession, format: MovieFormat, out: string): Promise<void> {
  return inScratchFolder((folder) =>
    withInput(saved, "recording", (video) =>
      withInput(saved, "voice", async (voice) => {
        const seconds = saved.session.info.duration_seconds + HOLD_SECONDS;
        const picture = ["-reinit_filter", "0", ...(video ?? (await slideshow(saved, folder)))];
        const layout = layoutOf(saved, QUALITY[format].side);
        await writeFile(join(folder, "overlay.ass"), toOverlay(saved.session, layout));
        const report = progress(`Writing ${format}`);
        const run = (...args: string[]): Promise<void> =>
          ffmpeg([...picture, ...args], folder, (done) => report(done / seconds));
        const filters = filtersFor(layout, QUALITY[format].fps, seconds);

        if (format === "gif") {
          // In one pass, every frame would wait in memory for the palette.
          await ffmpeg([...picture, "-vf", `${filters},framestep=3,palettegen`, "palette.png"], folder);
          await run(
            "-i",
            "palette.png",
            "-lavfi",
            `[0:v]${filters}[v];[v][1:v]paletteuse=dither=none`,
            "out.gif",
          );
        } else {
          const sound = voice ? [...voice, "-map", "1:a:0", "-af", "aresample=async=1:first_pts=0"] : [];
          const encoding = [
            "-c:v",
            "libx264",
            "-preset",
            "veryfast",
            "-pix_fmt",
            "yuv420p",
            "-movflags",
            "+faststart",
          ];
          await run(...sound, "-map", "0:v:0", "-vf", filters, ...encoding, "out.mp4");
        }
        await copyFile(join(folder, `out.${format}`), out);
        report(1);
      }),
    ),
  );
}

function layoutOf({ session }: SavedSession, side: number): Layout {
  const [width, height] = [session.info.viewport.width || 1280, session.info.viewport.height || 720];
  const scale = Math.min(1, side / Math.max(width, height));
  const even = (length: number): number => 2 * Math.ceil(length / 2);
  return {
    width: even(width * scale),
    height: even(height * scale),
    band: even(Math.max(44, (width * scale) / 20)),
  };
}

function filtersFor({ width, height, band }: Layout, fps: number, seconds: number): string {
  return [
    `scale=${width}:${height}:force_original_aspect_ratio=decrease:force_divisible_by=2:eval=frame`,
    `pad=${width}:${height + band}:(ow-iw)/2:(${height}-ih)/2:eval=frame`,
    "setsar=1",
    // A still page sends no frames, so the last one is repeated.
    `fps=${fps}:start_time=0:eof_action=pass`,
    `tpad=stop_mode=clone:stop_duration=${seconds}`,
    `trim=end=${seconds}`,
    "ass=overlay.ass",
  ].join(",");
}

/** Input arguments that show each screenshot at its time. */
async function slideshow(saved: SavedSession, folder: string): Promise<string[]> {
  const slides = toSlides(saved.session).filter(
    ({ file }) => saved.files.has(file) && /\.(?:jpe?g|png)$/.test(file),
  );
  if (!slides.length) throw new Error("This session has no video and no screenshots to make a film from.");
  warn("This session has no video, so its screenshots are used.");
  const list = ["ffconcat version 1.0"];
  for (const [index, { t, file }] of slides.entries()) {
    const name = `${index}${extname(file)}`;
    await pipeline(await saved.stream(file), createWriteStream(join(folder, name)));
    const until = slides[index + 1]?.t ?? t + HOLD_SECONDS;
    list.push(`file ${name}`, `duration ${Math.max(0.001, until - (index ? t : 0)).toFixed(3)}`);
  }
  // A duration counts only when another file follows it.
  await writeFile(join(folder, "slides.txt"), [...list, list.at(-2)].join("\n"));
  return ["-f", "concat", "-i", "slides.txt"];
}
