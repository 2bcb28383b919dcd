import type { Omission } from "@showtell/format";
import type { Mark } from "./session-meta";

/** Adds to the tally of an omission already noted for the same reason. One that falls to zero goes. */
export function withOmission(omissions: Omission[], what: string, why: string, count?: number): Omission[] {
  const known = omissions.find((other) => other.what === what && other.why === why);
  if (!known) return [...omissions, count ? { what, why, count } : { what, why }];
  if (!count) return omissions;
  const total = (known.count ?? 0) + count;
  return omissions.flatMap((other) => (other !== known ? other : total ? { what, why, count: total } : []));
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
