export interface Stamp {
  /** Milliseconds since 1970. */
  wall: number;
  /** The timestamp has no fraction of a second. */
  coarse: boolean;
  /** The line without its timestamp. */
  rest: string;
}

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const MONTH = `(?<month>${MONTHS.join("|")})`;
const TIME = String.raw`(?<hour>\d\d?):(?<minute>\d\d):(?<second>\d\d)(?:[.,](?<fraction>\d{1,9}))?(?:\s?(?<half>[AP]M)\b)?`;
const ZONE = String.raw`(?: ?(?<zone>(?:Z|UTC|GMT)\b(?![+-])|(?:GMT)?[+-]\d\d(?::?\d\d)?\b))?`;
const FORMATS = [
  String.raw`(?<year>\d{4})[-/](?<month>\d\d)[-/](?<day>\d\d)(?:T| | - )${TIME}${ZONE}`,
  String.raw`(?<day>\d\d?)[/ -]${MONTH}[/ -](?<year>\d{4})[: ]${TIME}${ZONE}`,
  String.raw`(?<month>\d\d?)/(?<day>\d\d?)/(?<year>\d{4}),? ${TIME}`,
  String.raw`${MONTH} {1,2}(?<day>\d\d?),? (?:(?<year>\d{4}) )?${TIME}${ZONE}`,
  String.raw`(?<=^(?:[\w.-]+ +\| )?\[?)${TIME}`,
].map((source) => new RegExp(String.raw`(?<!\d)${source}`, "i"));
const EPOCH = /^\[?(\d{10})(?:\.?(\d{1,9}))?\]?(?=\s|:|$)/;
/** Only this many characters are searched: a later date is part of the message, and not its timestamp. */
const HEAD = 120;
const DAY_MS = 86_400_000;

/** The time at which a line was logged. A missing year or date is the one nearest to `near`; a missing zone is local. */
export function readStamp(line: string, near: number): Stamp | undefined {
  const epoch = EPOCH.exec(line);
  if (epoch) {
    const wall = Math.round(Number(`${epoch[1]}.${epoch[2] ?? 0}`) * 1000);
    return { wall, coarse: !epoch[2], rest: line.slice(epoch[0].length).trim() };
  }
  const head = line.slice(0, HEAD);
  const [match] = FORMATS.map((format) => format.exec(head))
    .filter((found) => found !== null)
    .sort((a, b) => a.index - b.index);
  if (!match) return undefined;
  const before = line.slice(0, match.index);
  const after = line.slice(match.index + match[0].length);
  const isBracketed = before.endsWith("[") && after.startsWith("]");
  const rest = isBracketed
    ? before.slice(0, -1) + after.slice(1).trimStart()
    : before + after.replace(/^ /, "");
  return { wall: toWall(match.groups!, near), coarse: !match.groups!.fraction, rest };
}

function toWall(fields: Record<string, string | undefined>, near: number): number {
  const { year, month, day, hour, minute, second, fraction = "0", half, zone } = fields;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const time = [hours, Number(minute), Number(second), Math.round(Number(`0.${fraction}`) * 1000)] as const;
  const on = (...date: [number, number, number]): number =>
    zone ? Date.UTC(...date, ...time) - offsetOf(zone) : new Date(...date, ...time).getTime();

  const candidates = [-1, 0, 1].map((shift) => {
    const date = new Date(near + (month ? 0 : shift * DAY_MS));
    if (!month) return on(date.getFullYear(), date.getMonth(), date.getDate());
    const index = /\d/.test(month) ? Number(month) - 1 : MONTHS.indexOf(month.toLowerCase());
    return on(year ? Number(year) : date.getFullYear() + shift, index, Number(day));
  });
  return candidates.sort((a, b) => Math.abs(a - near) - Math.abs(b - near))[0]!;
}

function offsetOf(zone: string): number {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}
