import type { Mark, SessionMeta } from "../journal/session-meta";

/** Where the oldest stretch of a buffer begins, until any is dropped. */
export function firstMark({ info, omissions }: SessionMeta): Mark {
  const { url, title, viewport, started_at } = info;
  return {
    t: 0,
    id: 0,
    segment: 0,
    place: { url, title, viewport, started_at },
    tallies: { events: 0, errors: 0, failedRequests: 0, screenshots: 0 },
    omissions: omissions.filter(({ count }) => !count),
  };
}

/** The latest mark that leaves the full length before `until`. */
export function startOfWindow(meta: SessionMeta, until: number): Mark {
  const { marks, seconds } = meta.buffer!;
  return marks.findLast(({ t }) => t <= until - seconds) ?? marks[0] ?? firstMark(meta);
}
