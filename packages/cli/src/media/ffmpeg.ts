import { spawn, spawnSync } from "node:child_process";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { SavedSession } from "@showtell/library";

export const WITHOUT_LIBASS =
  "This ffmpeg has no libass, so a GIF gets no captions, and an MP4 has them as a subtitle track. With Homebrew, put `ffmpeg-full` first on the PATH to have them drawn.";
export const HOW_TO_INSTALL =
  "Install it with `brew install ffmpeg`, `apt install ffmpeg` or `winget install ffmpeg`, or see https://ffmpeg.org/download.html.";

/** Runs ffmpeg in a folder, so that filters can name its files with no quoting. */
export function ffmpeg(args: string[], cwd: string, onSeconds?: (seconds: number) => void): Promise<void> {
  return new Promise((done, fail) => {
    const child = spawn("ffmpeg", ["-nostdin", "-v", "error", "-progress", "pipe:1", "-y", ...args], { cwd });
    let errors = "";
    child.stderr.on("data", (chunk) => (errors = (errors + chunk).slice(-1000)));
    child.stdout.on("data", (chunk) => {
      const microseconds = /out_time_us=(\d+)/.exec(String(chunk))?.[1];
      if (microseconds) onSeconds?.(Number(microseconds) / 1e6);
    });
    child.on("error", (error: NodeJS.ErrnoException) =>
      fail(
        error.code === "ENOENT"
          ? new Error(`This needs ffmpeg, which is not on the PATH. ${HOW_TO_INSTALL}`)
          : error,
      ),
    );
    child.on("close", (code) => (code === 0 ? done() : fail(new Error(`ffmpeg failed: ${errors.trim()}`))));
  });
}

/** Which optional libraries the installed ffmpeg has. Undefined if ffmpeg is not installed. */
export function ffmpegFeatures(): { libass: boolean; libx264: boolean } | undefined {
  const [filters, encoders] = ["-filters", "-encoders"].map((list) =>
    spawnSync("ffmpeg", ["-hide_banner", list], { encoding: "utf8" }),
  );
  if (filters!.status !== 0) return undefined;
  return { libass: /^\s*\S+ ass /m.test(filters!.stdout), libx264: encoders!.stdout.includes(" libx264 ") };
}

export async function inScratchFolder<Result>(use: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), "showtell-"));
  try {
    return await use(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Calls `use` with the ffmpeg arguments that read one of the session's media, or undefined if it has no such file. */
export function withInput<Result>(
  saved: SavedSession,
  medium: "recording" | "voice" | "camera",
  use: (input: string[] | undefined) => Promise<Result>,
): Promise<Result> {
  const name = [`${medium}.webm`, `${medium}.mp4`].find((file) => saved.files.get(file)?.size);
  if (!name) return use(undefined);
  return saved.withFile(name, (path) => use(inputArguments(path)));
}

/** Left to guess, ffmpeg would follow a playlist to files outside the session. */
export function inputArguments(path: string): string[] {
  return ["-format_whitelist", "matroska,mov,ogg,wav", "-i", resolve(path)];
}
