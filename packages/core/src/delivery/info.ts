import { SCHEMA_VERSION, type SessionEvent, type SessionInfo } from "@showtell/format";
import type { SessionMeta } from "../journal/session-meta";

/** `session.json`, before there are any files to list. */
export function infoOf(meta: SessionMeta, events: SessionEvent[]): SessionInfo {
  return {
    schema_version: SCHEMA_VERSION,
    id: meta.id,
    ...meta.info,
    ended_at: new Date(meta.endedAt).toISOString(),
    duration_seconds: Math.max(meta.t, events.at(-1)?.t ?? 0),
    media: {},
    files_present: [],
    not_captured: meta.omissions,
    recovered: meta.recovered || undefined,
  };
}
