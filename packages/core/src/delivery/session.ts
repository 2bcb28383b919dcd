import {
  hasTrait,
  SCHEMA_VERSION,
  withWholeBodies,
  type Remark,
  type Session,
  type SessionEvent,
} from "@showtell/format";
import type { History, SessionMeta } from "../journal/session-meta";
import { retimed, shifted, shiftOmissions } from "../journal/times";

/** A journal's records as a session, before there are any files to list. */
export function sessionOf(meta: SessionMeta, stored: SessionEvent[], remarks: Remark[]): Session {
  const events = withWholeBodies(stored.toSorted((a, b) => a.t - b.t || a.id - b.id));
  // A click is stored at its release, and so after what its press did in the same millisecond.
  events.sort((a, b) => a.t - b.t || Number(b.type === "click") - Number(a.type === "click") || a.id - b.id);
  const info = {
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
  const session = { info, events, remarks };
  return meta.history && events[0] && events[0].t < 0 ? fromStartOf(meta.history, session) : session;
}

/** Moves the session's beginning back to that of its history. A replay can have only one starting state. */
function fromStartOf(
  { seconds, place, hasStart, isFromPageLoad }: History,
  { info, events, remarks }: Session,
): Session {
  const later = (t: number): number => shifted(t, seconds);
  const isAtRecord = (event: SessionEvent): boolean => !event.t && hasTrait(event, "starting_state");
  return {
    info: {
      ...info,
      ...place,
      title: info.title,
      duration_seconds: later(info.duration_seconds),
      looked_back: { until: later(0), from_page_load: isFromPageLoad },
      not_captured: shiftOmissions(info.not_captured, seconds),
    },
    events: [
      ...(hasStart ? [] : events.filter(isAtRecord)),
      ...events.flatMap((event) => (isAtRecord(event) ? [] : retimed(event, later))),
    ],
    remarks: remarks.map((remark) => retimed(remark, later)),
  };
}
