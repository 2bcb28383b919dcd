import { spawn } from "node:child_process";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { SavedSession } from "@showtell/library";

const HOW_TO_INSTALL =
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
    child.on("close", (code) => {
      if (code === 0) return done();
      const isLimited = /No such filter|Unknown encoder/.test(errors);
      fail(
        new Error(
          `ffmpeg failed: ${errors.trim()}${isLimited ? "\nUse a build with libass and libx264." : ""}`,
        ),
      );
    });
  });
}

export async function inScratchFolder<Result>(use: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), "showtell-"));
  try {
    return await use(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Lends the arguments that make a medium ffmpeg's input, or undefined if the session lacks it. */
export function withInput<Result>(
  saved: SavedSession,
  medium: "recording" | "voice",
  use: (input: string[] | undefined) => Promise<Result>,
): Promise<Result> {
  const name = [`${medium}.webm`, `${medium}.mp4`].find((file) => saved.files.get(file)?.size);
  if (!name) return use(undefined);
  // Left to guess, ffmpeg would follow a playlist to files outside the session.
  return saved.withFile(name, (path) =>
    use(["-format_whitelist", "matroska,mov,ogg,wav", "-i", resolve(path)]),
  );
}
