import { isAction, type ActionEvent, type Session } from "@showtell/format";
import { describeAction } from "./describe";

export interface Cue {
  start: number;
  end: number;
  text: string;
}

const SOURCE_FIELDS = ["components", "source", "used_at", "handler"];
const STEP_SECONDS = 3;
const NOTE_SECONDS = 4;
const MIN_SECONDS = 0.05;

/** The report's wording, with quotation marks for its code spans. */
export function plain(markdown: string): string {
  return markdown.replace(/(`+) ?(.*?) ?\1(?!`)/g, "“$2”");
}

/** What the person did, with no word of the source. */
export function captionOf(action: ActionEvent): string {
  const bare = JSON.stringify(action, (key, value: unknown) =>
    SOURCE_FIELDS.includes(key) ? undefined : value,
  );
  return plain(describeAction(JSON.parse(bare) as ActionEvent));
}

/** One cue for each step, which ends by the time that the next step begins. */
export function stepCues({ events }: Session): Cue[] {
  return events.filter(isAction).map((action, index, actions) => {
    const done = (action.type === "input" ? action.end_t : action.t) + STEP_SECONDS;
    return {
      start: action.t,
      end: Math.max(action.t + MIN_SECONDS, Math.min(done, actions[index + 1]?.t ?? Infinity)),
      text: `${index + 1}. ${captionOf(action)}`,
    };
  });
}

export function remarkCues({ remarks }: Session): Cue[] {
  return remarks.map(({ t, end_t = t + NOTE_SECONDS, text }) => ({
    start: t,
    end: Math.max(end_t, t + 1),
    text,
  }));
}

/** `HH:MM:SS.mmm`. */
export function timestamp(seconds: number): string {
  const ms = Math.round(seconds * 1000);
  const hours = String(Math.floor(ms / 3_600_000)).padStart(2, "0");
  return hours + new Date(ms % 3_600_000).toISOString().slice(13, 23);
}

export function oneLine(text: string): string {
  return text
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .toWellFormed();
}
