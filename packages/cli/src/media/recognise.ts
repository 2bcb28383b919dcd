import { spawn } from "node:child_process";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import type { SavedSession } from "@showtell/library";
import { warn } from "../terminal/output";
import { ffmpeg, inScratchFolder, withInput } from "./ffmpeg";

const PLACEHOLDER = "{wav}";
/** 16 kHz mono, starting at a `t` of 0, with the plain 44-byte header that some recognisers insist on. */
const WAV = ["-af", "aresample=16000:async=1:first_pts=0", "-ac", "1", "-map_metadata", "-1", "-bitexact"];

/** Runs a recogniser on the voice. Gives the subtitles that it wrote beside the WAV, or else what it printed. */
export function recognise(saved: SavedSession, [program, ...args]: string[]): Promise<string> {
  return inScratchFolder(async (folder) => {
    const wav = join(folder, "voice.wav");
    await withInput(saved, "voice", (input) => {
      if (!input) throw new Error("This session has no voice recording to transcribe.");
      return ffmpeg([...input, ...WAV, wav], folder);
    });
    const template = args.some((arg) => arg.includes(PLACEHOLDER)) ? args : [...args, PLACEHOLDER];
    warn(`Running ${program} on ${Math.round(saved.session.info.duration_seconds)} s of audio`);
    const printed = await run(
      program!,
      template.map((arg) => arg.replaceAll(PLACEHOLDER, () => wav)),
    );
    const written = (await readdir(folder)).find((name) => /\.(?:vtt|srt)$/.test(name));
    return written ? readFile(join(folder, written), "utf8") : printed;
  });
}

function run(program: string, args: string[]): Promise<string> {
  return new Promise((done, fail) => {
    const child = spawn(program, args, { stdio: ["ignore", "pipe", "pipe"] });
    let [printed, errors] = ["", ""];
    child.stdout.setEncoding("utf8").on("data", (chunk) => (printed += chunk));
    child.stderr.setEncoding("utf8").on("data", (chunk) => (errors = (errors + chunk).slice(-600)));
    child.on("error", (error: NodeJS.ErrnoException) => {
      const hint = "No shell is used: give the program and each argument separately, after --.";
      fail(error.code === "ENOENT" ? new Error(`There is no program called ${program}. ${hint}`) : error);
    });
    child.on("close", (code, signal) =>
      code === 0
        ? done(printed)
        : fail(new Error(`${program} ended with ${code ?? signal}. ${errors.trim()}`)),
    );
  });
}
