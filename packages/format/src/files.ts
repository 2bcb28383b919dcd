import { withSharedBodies } from "./bodies";
import type { SessionEvent } from "./schemas/events";
import type { Remark } from "./schemas/remarks";
import type { SessionInfo } from "./schemas/session";
import { wellFormedJson } from "./text";

export const SCHEMA_VERSION = "1.2.0";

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

/** Each file's text, in pieces. Events go one to a line, so that `grep` finds whole events. `beside` has further top-level fields for the two lists. */
export function toJsonFiles(
  { info, events, remarks }: Session,
  beside: { events?: object; remarks?: object } = {},
): Record<string, Iterable<string>> {
  return {
    "session.json": [wellFormedJson(JSON.stringify(info, null, 2)), "\n"],
    "events.json": listFile(
      { schema_version: info.schema_version, ...beside.events },
      "events",
      withSharedBodies(events),
    ),
    "remarks.json": listFile({ schema_version: info.schema_version, ...beside.remarks }, "remarks", remarks),
  };
}

function* listFile(fields: object, key: string, items: object[]): Iterable<string> {
  yield `${JSON.stringify(fields).slice(0, -1)},"${key}":[`;
  for (const [index, item] of items.entries())
    yield `${index ? "," : ""}\n${wellFormedJson(JSON.stringify(item))}`;
  yield "\n]}\n";
}
