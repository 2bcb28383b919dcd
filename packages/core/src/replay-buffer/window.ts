import { openJournal, type Journal } from "../journal/journal";
import { countFrom, withOmission } from "../journal/omissions";
import { claimJournal } from "../journal/ownership";
import { CHUNKS_PER_SEGMENT, newId, type Mark, type SessionMeta } from "../journal/session-meta";
import { fault } from "../platform/guard";
import { stopAll, type Stop } from "../platform/stop";
import { startOfWindow } from "./marks";
import { retimed, shifted, shiftOmissions } from "../journal/times";

/** The last stretch of a buffer as an ordinary journal, whose time starts at 0. */
export interface Excerpt {
  journal: Journal;
  release: Stop;
}

/** Without `end`, it takes everything up to the last record. */
export async function copyWindow(source: Journal, end?: Mark): Promise<Excerpt> {
  const { buffer, ...meta } = source.meta;
  const start = startOfWindow(source.meta, end?.t ?? meta.t);
  const shift = (t: number): number => shifted(t, -start.t);
  const holds = (id: number): boolean => id >= start.id && id < (end?.id ?? Infinity);
  const segments = meta.segments
    .slice(start.segment - buffer!.droppedSegments, end && end.segment - buffer!.droppedSegments)
    .map((segment) => ({ ...segment, start: shift(segment.start), end: shift(segment.end) }));
  const counts = { ...meta.counts };
  const journal = openJournal({
    ...meta,
    id: newId(),
    state: "stopped",
    stored: false,
    t: shift(end?.t ?? meta.t),
    endedAt: end ? Date.parse(end.place.started_at) : meta.endedAt,
    omissions: omissionsFrom(start, countFrom(start, counts, meta.omissions), buffer!.seconds),
    counts,
    segments,
    info: { ...meta.info, ...start.place },
  });

  for (const [key, event] of await source.readKeyed("event"))
    if (holds(key)) journal.put("event", key, retimed(event, shift));
  for (const [key, remark] of await source.readKeyed("remark"))
    if (holds(key)) journal.put("remark", key, retimed(remark, shift));
  for (const [key, shot] of await source.readKeyed("shot"))
    if (holds(shot.owner)) journal.put("shot", key, shot);
  for (const [key, chunk] of await source.readKeyed("chunk")) {
    const segment = chunk.segment - start.segment;
    if (segments[segment])
      journal.put("chunk", key - start.segment * CHUNKS_PER_SEGMENT, { ...chunk, segment });
  }
  const release = (await claimJournal(journal.meta.id)) ?? ((): void => {});
  await journal.commit();
  return { journal, release };
}

/** For a buffer that has ended. It is erased only once its window is safely stored. */
export async function replaceWithWindow({ journal, release }: Excerpt): Promise<Excerpt> {
  const excerpt = await copyWindow(journal);
  const erase = (): void => void journal.remove().catch(fault).finally(release);
  if (!excerpt.journal.meta.stored) return { ...excerpt, release: stopAll([erase, excerpt.release]) };
  erase();
  return excerpt;
}

function omissionsFrom(
  start: Mark,
  omissions: SessionMeta["omissions"],
  seconds: number,
): SessionMeta["omissions"] {
  if (!start.t) return omissions;
  return withOmission(
    shiftOmissions(omissions, -start.t),
    "earlier",
    `a replay holds only the last ${seconds} s`,
  );
}
