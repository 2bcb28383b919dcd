import type { EventOf } from "@showtell/format";
import { readStamp, type Stamp } from "./timestamps";

export type Level = EventOf<"server_log">["level"];

export interface Entry extends Stamp {
  level?: Level;
}

// eslint-disable-next-line no-control-regex -- Servers colour their output.
const COLOURS = /\u001b\[[\d;?]*[A-Za-z]/g;
const TIME_KEYS = ["time", "timestamp", "@timestamp", "ts", "@t", "datetime", "date", "asctime"];
const LEVEL_KEYS = ["level", "severity", "levelname", "log.level", "@l"];
const MESSAGE_KEYS = ["msg", "message", "log", "@m"];
const LEVEL_WORD = /\b(?:FATAL|CRIT(?:ICAL)?|PANIC|SEVERE|ERR(?:OR)?|WARN(?:ING)?|INFO|NOTICE|DEBUG|TRACE)\b/;
const MARKED_LEVEL = /(?:^|\[|level=)(fatal|crit|panic|error|warn(?:ing)?|info|notice|debug|trace)\b/i;
const FAILURE =
  /(?:Error|Exception)(?::|$)|\b(?:error|fatal|panic):|^Traceback|\b(?:GET|POST|PUT|PATCH|DELETE) \S+(?: HTTP\S+)? 5\d\d\b/m;

export function withoutColours(line: string): string {
  return line.replace(COLOURS, "").trimEnd();
}

/** The entry that a line begins. Undefined for a line that continues the previous entry. */
export function readEntry(line: string, near: number): Entry | undefined {
  const record = line.startsWith("{") ? parseJson(line) : undefined;
  const entry = record && readRecord(record, near);
  // An indented line is part of a stack or a dump, whatever dates it holds.
  return entry ?? (/^\s+\D/.test(line) ? undefined : readStamp(line.trimStart(), near));
}

/** The level that the text names, or else `error` if the text looks like a failure. */
export function levelIn(text: string): Level {
  const head = text.split("\n", 1)[0]!.slice(0, 100);
  const word = LEVEL_WORD.exec(head)?.[0] ?? MARKED_LEVEL.exec(head)?.[1];
  const stated = word === undefined ? undefined : toLevel(word);
  // A stack trace with no timestamp joins the entry before it, so a failure further down overrides the level.
  if (stated && !FAILURE.test(text.slice(head.length))) return stated;
  return FAILURE.test(text) && stated !== "warn" ? "error" : (stated ?? "info");
}

function toLevel(level: unknown): Level | undefined {
  // The numbers are pino's and bunyan's.
  if (typeof level === "number")
    return level < 10
      ? undefined
      : level >= 50
        ? "error"
        : level >= 40
          ? "warn"
          : level >= 30
            ? "info"
            : "debug";
  if (typeof level !== "string") return undefined;
  if (/^(?:err|fatal|crit|panic|severe|alert|emerg)/i.test(level)) return "error";
  return /^warn/i.test(level) ? "warn" : /^(?:debug|trace|verbose)/i.test(level) ? "debug" : "info";
}

function readRecord(record: Record<string, unknown>, near: number): Entry | undefined {
  const others = { ...record };
  function take(keys: string[]): unknown {
    const key = keys.find((candidate) => candidate in others);
    if (key === undefined) return undefined;
    delete others[key];
    return record[key];
  }
  const stamp = readStamp(String(take(TIME_KEYS)), near);
  if (!stamp) return undefined;
  const [level, message = ""] = [toLevel(take(LEVEL_KEYS)), take(MESSAGE_KEYS)];
  const parts = [message, ...(Object.keys(others).length ? [others] : [])];
  const rest = parts.map((part) => (typeof part === "string" ? part.trim() : JSON.stringify(part))).join(" ");
  return { ...stamp, level, rest };
}

function parseJson(line: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(line) as Record<string, unknown>;
  } catch {
    return undefined;
  }
}
