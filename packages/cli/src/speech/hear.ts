import type { Cue } from "@showtell/analysis/exports";
import { isEnglish } from "@showtell/format";
import { speechFolder, type SavedSession } from "@showtell/library";
import { inScratchFolder } from "../media/ffmpeg";
import { readAudio } from "./audio";
import { checkModel } from "./install";
import { loadMoonshine } from "./moonshine";
import { splitAtPauses } from "./utterances";

interface Options {
  model?: string;
  /** Overrides the session's language. */
  language?: string;
  onProgress?(fraction: number): void;
}

/** What is said in a session's voice, by the recogniser on this machine. */
export async function hear(saved: SavedSession, options: Options = {}): Promise<Cue[]> {
  const { info } = saved.session;
  const { model = speechFolder(), language = info.language ?? "en" } = options;
  const name = ["voice.webm", "voice.mp4"].find((file) => saved.files.get(file)?.size);
  if (!name) throw new Error("This session has no voice recording to transcribe.");
  if (!isEnglish(language))
    throw new Error(
      `The recogniser knows only English, not ${language.slice(0, 20)}. Give \`showtell transcribe\` subtitles with --from, another recogniser after --, or --language en.`,
    );
  await checkModel(model);
  let recognise: Awaited<ReturnType<typeof loadMoonshine>> | undefined;

  return inScratchFolder((scratch) =>
    saved.withFile(name, async (path) => {
      const cues: Cue[] = [];
      for await (const { start, end, samples } of splitAtPauses(readAudio(path, model, scratch))) {
        recognise ??= await loadMoonshine(model);
        const text = await recognise(samples);
        if (/[\p{L}\p{N}]/u.test(text)) cues.push({ start, end, text });
        options.onProgress?.(end / info.duration_seconds);
      }
      options.onProgress?.(1);
      return cues;
    }),
  );
}
