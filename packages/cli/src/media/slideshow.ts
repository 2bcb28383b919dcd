import { createWriteStream } from "node:fs";
import { writeFile } from "node:fs/promises";
import { extname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { toSlides } from "@showtell/analysis/exports";
import type { SavedSession } from "@showtell/library";
import { warn } from "../terminal/output";

/** The last picture is held this long, so that it is seen even if the recording stopped straight after it. */
export const HOLD_SECONDS = 1;

/** Input arguments that show each screenshot at its time. */
export async function slideshow(saved: SavedSession, folder: string): Promise<string[]> {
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
