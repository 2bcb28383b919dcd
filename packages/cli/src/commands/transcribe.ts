import type { Remark } from "@showtell/format";
import { speechFolder } from "@showtell/library";
import type { Command } from "commander";
import { recognise } from "../media/recognise";
import { addReadingCommand, libraryOf, type ReadingOptions } from "../terminal/library-options";
import { print, progress, SESSION_HELP, warn } from "../terminal/output";
import { readLines } from "../terminal/read-lines";

interface Options extends ReadingOptions {
  from?: string;
  replace?: boolean;
  install?: boolean;
  model?: string;
  language?: string;
}

const HAS_TRANSCRIPT =
  "This session already has a transcript. Add --replace to replace it; typed notes are kept.";

const EXAMPLES = `
A recogniser is run with no shell. {wav} stands for the voice as a 16 kHz WAV, which otherwise comes last.

Examples:
  showtell transcribe --install
  showtell transcribe
  showtell transcribe latest --from talk.vtt
  showtell transcribe latest -- whisper-cli -m ggml-base.en.bin -ovtt -f {wav}
  showtell transcribe latest -- pocketsphinx_continuous -time yes -infile {wav}`;

export function addTranscribe(program: Command): void {
  addReadingCommand(program, "transcribe", "Make a transcript on this machine, or fill one in from subtitles")
    .argument("[session]", SESSION_HELP, "latest")
    .argument("[recogniser...]", "after --, a program and its arguments")
    .option("--install", "fetch the recogniser, once, into your cache")
    .option("--model <folder>", "use this copy of the recogniser, or with --install, install from it")
    .option("--language <tag>", "the spoken language, such as de-DE, if the session has it wrong")
    .option("--from <file>", "a VTT or SRT file, or - for standard input")
    .option("--replace", "replace the transcript that the session has")
    .addHelpText("after", EXAMPLES)
    .action(run);
}

async function run(reference: string, recogniser: string[], options: Options): Promise<void> {
  if (options.install) return install(options);
  const isLoneFile = recogniser.length === 1 && /\.(?:vtt|srt)$/i.test(recogniser[0]!);
  const from = options.from ?? (isLoneFile ? recogniser.pop() : undefined);
  if (from && recogniser.length)
    throw new Error("Give either --from with a VTT or SRT file, or a recogniser after --.");
  const { readCues, spokenIn, withTranscript } = await import("@showtell/analysis");
  const library = await libraryOf(options);
  const saved = await library.open(reference);
  saved.warnings.forEach(warn);
  const isKept = spokenIn(saved.session).length > 0 && !options.replace;
  if (isKept && !from) throw new Error(HAS_TRANSCRIPT);

  const origin = from ?? (recogniser.length ? `The output of ${recogniser[0]}` : "The voice recording");
  const cues =
    from || recogniser.length
      ? readCues(from ? await readText(from) : await recognise(saved, recogniser))
      : await (await import("../speech/hear")).hear(saved, { ...options, onProgress: progress("Listening") });
  if (!cues) throw new Error(`${origin} is not VTT, SRT or timed words.`);
  const within = cues.filter(({ start }) => start <= saved.session.info.duration_seconds);
  if (!within.length) throw new Error(`${origin} has no speech within the session. Nothing was changed.`);
  if (within.length < cues.length)
    warn(
      `Left out ${cues.length - within.length} of the transcript's lines, which begin after the session's end.`,
    );

  const session = withTranscript(saved.session, within);
  const changed = wordsOf(spokenIn(session)) !== wordsOf(spokenIn(saved.session));
  if (changed && isKept) throw new Error(HAS_TRANSCRIPT);
  const { path } = changed ? await library.update(saved, session) : saved;
  const bound = spokenIn(session).filter(({ elements }) => elements.length).length;
  print(options, { path, changed, remarks: within.length, bound }, () =>
    changed
      ? `Spoken remarks: ${within.length}, with ${bound} tied to an element, in ${path}`
      : `${path} already has this transcript.`,
  );
}

async function install(options: Options): Promise<void> {
  const { installModel } = await import("../speech/install");
  const path = speechFolder();
  const added = await installModel(path, { copy: options.model, onProgress: progress("Fetching") });
  print(options, { path, added }, () => `The recogniser is ${added ? "now" : "already"} in ${path}`);
}

async function readText(path: string): Promise<string> {
  let text = "";
  for await (const line of readLines(path)) text += `${line}\n`;
  return text;
}

function wordsOf(remarks: Remark[]): string {
  return JSON.stringify(remarks.map(({ t, text }) => [t, text]));
}
