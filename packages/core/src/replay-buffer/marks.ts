import { withOmission } from "../recording/new-session";
import type { Header, Mark } from "../journal/session-meta";

/** The stretches that a replay is made of. The first mark is where the oldest one begins. */
export function marksOf({ buffer, info, omissions }: Header): Mark[] {
  const { marks } = buffer!;
  const { url, title, viewport, started_at } = info;
  if (!marks.length) {
    const tallies = { events: 0, errors: 0, failedRequests: 0, screenshots: 0 };
    const place = { url, title, viewport, started_at };
    marks.push({
      t: 0,
      id: 0,
      segment: 0,
      place,
      tallies,
      omissions: omissions.filter(({ count }) => !count),
    });
  }
  return marks;
}

/** The latest mark that leaves the full length before `until`. */
export function startOfWindow(header: Header, until: number): Mark {
  const marks = marksOf(header);
  return marks.findLast(({ t }) => t <= until - header.buffer!.seconds) ?? marks[0]!;
}

/** Takes what had been counted by the time of `start` off the counts of a later time. */
export function countFrom(
  start: Pick<Mark, "tallies" | "omissions">,
  tallies: Mark["tallies"],
  omissions: Mark["omissions"],
): Mark["omissions"] {
  for (const name of Object.keys(start.tallies) as (keyof Mark["tallies"])[])
    tallies[name] -= start.tallies[name];
  return start.omissions
    .reduce((rest, { what, why, count }) => (count ? withOmission(rest, what, why, -count) : rest), omissions)
    .filter(({ count = 1 }) => count > 0);
}
