import { SCHEMA_VERSION, type SessionEvent, type SessionInfo } from "@showtell/format";
import type { Header } from "../journal/session-meta";

/** `session.json`, before there are any files to list. */
export function infoOf(header: Header, events: SessionEvent[]): SessionInfo {
  return {
    schema_version: SCHEMA_VERSION,
    id: header.id,
    ...header.info,
    ended_at: new Date(header.endedAt).toISOString(),
    duration_seconds: Math.max(header.t, events.at(-1)?.t ?? 0),
    media: {},
    files_present: [],
    not_captured: header.omissions,
    recovered: header.recovered || undefined,
  };
}
