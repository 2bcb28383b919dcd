import { escapeRegExp } from "@showtell/format";
import { WITHHELD } from "@showtell/redact";

/** When the recording and the replay took place, to tell a running clock from a time that really changed. */
interface Clocks {
  /** Epoch milliseconds. In a replay the page's clock follows `recordedAt`, and the server's follows `replayedAt`. */
  recordedAt: number;
  replayedAt: number;
  /** About how long the recording or the replay took, whichever was longer. */
  seconds: number;
  locale?: string;
  timeZone?: string;
}

/** Whether two texts differ in nothing but clocks, generated ids and what was redacted. */
export type SameText = (recorded: string, current: string) => boolean;

const DAY_SECONDS = 86_400;
/** A clock may show whole minutes, and have been drawn before the recording began. */
const SLACK_SECONDS = 120;
const STAMP =
  /\d{4}-\d\d-\d\d[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:?\d\d)|(?<![\d.])[12]\d{9}(?:\d{3})?(?![\d.])/g;
const TIME = /(?<![\d:])(\d{1,2}):(\d\d)(?::(\d\d)(?:\.\d+)?)?(?![\d:])(?:\s?([ap])\.?m\b\.?)?/gi;
const GENERATED_ID =
  /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|(?<![a-z\d])(?:(?=[a-f]*\d)(?=\d*[a-f])[\da-f]{6,}|(?=(?:[a-z]*\d+[a-z]){2})[a-z\d]{8,})(?![a-z\d])/gi;
const UNITS =
  "(?:s(?:ec(?:ond)?)?|m(?:in(?:ute)?)?|h(?:(?:ou)?r)?|d(?:ay)?|w(?:eek)?|mo(?:nth)?|y(?:(?:ea)?r)?)s?\\.?";
const RELATIVE_TIME = new RegExp(
  [
    String.raw`\b(?:(?:about|over|almost|less than) )?(?:\d+|an?|a few) ?${UNITS} ago\b`,
    String.raw`\b(?:just now|now|moments? ago|yesterday)\b`,
    String.raw`(?:\d+|几) ?(?:秒钟?|分钟?|个?小时|時間|天|日|周|个月|年)前|刚刚|昨天`,
    String.raw`\b(?:vor|hace|il y a|há) \d+ \p{L}+`,
  ].join("|"),
  "giu",
);
const DATE_STYLES: Intl.DateTimeFormatOptions[] = [
  { dateStyle: "full" },
  { dateStyle: "long" },
  { dateStyle: "medium" },
  { year: "numeric", month: "2-digit", day: "2-digit" },
  { year: "numeric", month: "numeric", day: "numeric" },
  { dateStyle: "short" },
  { month: "short", day: "numeric" },
];

/** Whether it has a time or a generated id in it, and so may read differently in a replay. */
export function isVolatile(text: string): boolean {
  return [TIME, GENERATED_ID, RELATIVE_TIME].some((pattern) => text.search(pattern) >= 0);
}

/** Without what changes as time passes: relative times, and times of day that are not round. */
export function withoutClocks(text: string): string {
  return text
    .replace(RELATIVE_TIME, "")
    .replace(TIME, (time, _hours, minutes: string, seconds?: string) =>
      seconds || Number(minutes) % 15 ? "" : time,
    );
}

export function createSameText(clocks: Clocks): SameText {
  const { recordedAt, replayedAt } = clocks;
  const slack = clocks.seconds + SLACK_SECONDS;
  const todays = spellingsOfToday(clocks);
  const shapes = new Map<string, string>();

  function isOfThisTime(stamp: string): boolean {
    const time = /^\d+$/.test(stamp) ? Number(stamp.padEnd(13, "0")) : Date.parse(stamp);
    return time >= recordedAt - 1000 * SLACK_SECONDS && time <= replayedAt + 1000 * slack;
  }

  function shapeOf(text: string): string {
    if (!shapes.has(text)) {
      const dated = text.replace(STAMP, (stamp) => (isOfThisTime(stamp) ? "\0stamp" : stamp));
      shapes.set(text, dated.replace(GENERATED_ID, "\0id").replace(RELATIVE_TIME, "\0ago"));
    }
    return shapes.get(text)!;
  }

  /** Whether a running clock or a countdown could have gone from `then` to `now`. */
  function hasTicked(then: RegExpExecArray, now: RegExpExecArray): boolean {
    const isNear = (seconds: number): boolean => {
      const within = ((seconds % DAY_SECONDS) + DAY_SECONDS) % DAY_SECONDS;
      return Math.min(within, DAY_SECONDS - within) <= slack;
    };
    const passed = secondsOf(now) - secondsOf(then);
    if (!passed) return true;
    // Two round times, such as 9:00 and 9:15, are likelier to be data than readings of a clock.
    if (isRound(then) && isRound(now)) return false;
    const asStopwatch = !then[3] && !then[4] && Math.abs(passed / 60) <= slack && !isRound(now);
    return isNear(passed) || isNear(passed - (replayedAt - recordedAt) / 1000) || asStopwatch;
  }

  function isSameShape(then: string, now: string): boolean {
    if (then === now) return true;
    if (then.search(WITHHELD) >= 0 || now.search(WITHHELD) >= 0) return fits(then, now) || fits(now, then);
    if (!then.includes(":") || then.replace(TIME, "") !== now.replace(TIME, "")) return false;
    const [before, after] = [[...then.matchAll(TIME)], [...now.matchAll(TIME)]];
    return before.length === after.length && before.every((time, index) => hasTicked(time, after[index]!));
  }

  return (recorded, current) => {
    if (recorded === current) return true;
    const [then, now] = [shapeOf(recorded), shapeOf(current)];
    const backdated = (): string => todays.reduce((text, [today, day]) => text.replaceAll(today, day), now);
    return isSameShape(then, now) || (todays.length > 0 && isSameShape(then, backdated()));
  };
}

/** Whether redacting `text` could have given `redacted`. */
function fits(redacted: string, text: string): boolean {
  const parts = redacted.replace(TIME, "").split(WITHHELD).map(escapeRegExp);
  return (
    parts.length > 1 &&
    parts.length < 6 &&
    new RegExp(`^${parts.join("[^|]{0,200}")}$`).test(text.replace(TIME, ""))
  );
}

function secondsOf([, hours, minutes, seconds = "0", half]: RegExpExecArray): number {
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  return 3600 * hour + 60 * Number(minutes) + Number(seconds);
}

function isRound(time: RegExpExecArray): boolean {
  return secondsOf(time) % (15 * 60) === 0;
}

/** Each way in which a server may print the day of the replay, with the same for the day of the recording. */
function spellingsOfToday({ recordedAt, replayedAt, locale, timeZone }: Clocks): [string, string][] {
  const formats = [...DATE_STYLES.map((style) => [locale, style] as const), ["sv", {}] as const];
  try {
    return formats
      .map(([language, style]) => new Intl.DateTimeFormat(language, { ...style, timeZone }))
      .map((format): [string, string] => [format.format(replayedAt), format.format(recordedAt)])
      .filter(([today, day]) => today !== day);
  } catch {
    // A session is a file, and may name a locale or a zone that does not exist.
    return [];
  }
}
