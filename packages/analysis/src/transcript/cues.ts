import { oneLine, type Cue } from "../report/captions";

const TIME = String.raw`((?:\d+:)?\d\d?:\d\d[.,]\d{1,3})`;
const TIMING = new RegExp(String.raw`^\s*(\[?)${TIME}\s*-->\s*${TIME}\]?(.*)`);
const TIMED_WORD = /^(\S+) (\d+\.\d+) (\d+\.\d+) [\d.e+-]+$/;
/** What recognisers write for silence, music and noise. */
const NOT_SPEECH = /^(?:\[[^\]]*\]|\([^)]*\)|<[^>]*>|\+\+.*\+\+|[\s♪*.-]*)$/;
const ENTITIES: Record<string, string> = {
  amp: "&",
  lt: "<",
  gt: ">",
  quot: '"',
  apos: "'",
  nbsp: " ",
  lrm: "",
  rlm: "",
};
/** A silence this long ends a remark. */
const PAUSE_SECONDS = 0.8;

/** The speech in VTT, SRT, whisper.cpp's lines or pocketsphinx's timed words. Undefined for any other text. */
export function readCues(text: string): Cue[] | undefined {
  const lines = text.split(/\r\n?|\n/);
  const cues = lines.some((line) => TIMING.test(line)) ? readSubtitles(lines) : readTimedWords(lines);
  if (!cues.length && !/^\s*(?:WEBVTT|<s> |$)/.test(text)) return undefined;
  return cues
    .map((cue) => ({ ...cue, text: oneLine(cue.text) }))
    .filter((cue) => !NOT_SPEECH.test(cue.text))
    .sort((a, b) => a.start - b.start);
}

function readSubtitles(lines: string[]): Cue[] {
  const cues: Cue[] = [];
  let open: Cue | undefined;
  for (const [index, line] of lines.entries()) {
    const timing = TIMING.exec(line);
    if (timing) {
      const [, bracket, start, end, rest] = timing;
      const cue = { start: toSeconds(start!), end: toSeconds(end!), text: bracket ? rest! : "" };
      cues.push(cue);
      open = bracket ? undefined : cue;
    } else if (!line.trim()) open = undefined;
    else if (open && !(/^\d+$/.test(line) && TIMING.test(lines[index + 1] ?? ""))) open.text += ` ${line}`;
  }
  // showtell's own captions list the steps under the voice "Step", and those are not speech.
  return cues
    .filter(({ text }) => !text.startsWith(" <v Step>"))
    .map((cue) => ({ ...cue, text: withoutMarkup(cue.text) }));
}

function withoutMarkup(text: string): string {
  return text
    .replace(/<\/?(?:[bciuv]|font|lang|ruby|rt)(?:[ .][^<>]*)?>|<[\d:.]+>|\{\\[^{}]*\}/gi, "")
    .replace(/&(amp|lt|gt|quot|apos|nbsp|lrm|rlm);/g, (_, name: string) => ENTITIES[name]!);
}

function readTimedWords(lines: string[]): Cue[] {
  const cues: Cue[] = [];
  for (const line of lines) {
    const [, token, start, end] = TIMED_WORD.exec(line.trim()) ?? [];
    if (!token || NOT_SPEECH.test(token)) continue;
    // `the(2)` is the second way of saying "the".
    const word = token.replace(/\(\d+\)$/, "");
    const last = cues.at(-1);
    if (last && Number(start) - last.end < PAUSE_SECONDS)
      Object.assign(last, { end: Number(end), text: `${last.text} ${word}` });
    else cues.push({ start: Number(start), end: Number(end), text: word });
  }
  return cues;
}

function toSeconds(time: string): number {
  return time
    .replace(",", ".")
    .split(":")
    .reduce((total, part) => total * 60 + Number(part), 0);
}
