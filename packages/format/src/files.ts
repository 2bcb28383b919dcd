import type { SessionEvent } from "./schemas/events";
import type { Remark } from "./schemas/remarks";
import type { SessionInfo } from "./schemas/session";

export const SCHEMA_VERSION = "1.0.0";

/** The three JSON files of a session. */
export interface Session {
  info: SessionInfo;
  events: SessionEvent[];
  remarks: Remark[];
}

/** `showtell-YYYY-MM-DD-HHMM-shortid`, in local time. */
export function sessionName({ id, started_at }: Pick<SessionInfo, "id" | "started_at">): string {
  const start = new Date(started_at);
  const [month, day, hour, minute] = [
    start.getMonth() + 1,
    start.getDate(),
    start.getHours(),
    start.getMinutes(),
  ].map((part) => String(part).padStart(2, "0"));
  return `showtell-${start.getFullYear()}-${month}-${day}-${hour}${minute}-${id.slice(0, 6)}`;
}

/** Each file's text, in pieces. Events go one to a line, so that `grep` finds whole events. */
export function toJsonFiles({ info, events, remarks }: Session): Record<string, Iterable<string>> {
  return {
    "session.json": [JSON.stringify(info, null, 2), "\n"],
    "events.json": listFile(info.schema_version, "events", events),
    "remarks.json": listFile(info.schema_version, "remarks", remarks),
  };
}

function* listFile(version: string, key: string, items: object[]): Iterable<string> {
  yield `{"schema_version":${JSON.stringify(version)},"${key}":[`;
  for (const [index, item] of items.entries()) yield `${index ? "," : ""}\n${JSON.stringify(item)}`;
  yield "\n]}\n";
}
