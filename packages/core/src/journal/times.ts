import type { Omission } from "@showtell/format";

interface Timed {
  t: number;
  end_t?: number;
  changes_since?: number;
  snapshot?: Timed;
}

/** To the millisecond, and never before `earliest`. */
export function shifted(t: number, by: number, earliest = 0): number {
  return Math.max(earliest, Math.round((t + by) * 1000) / 1000);
}

/** A copy of an event or a remark, with each of its times changed. */
export function retimed<Record extends Timed>(record: Record, change: (t: number) => number): Record {
  const { t, end_t, changes_since, snapshot } = record;
  return {
    ...record,
    t: change(t),
    ...(end_t !== undefined && { end_t: change(end_t) }),
    ...(changes_since !== undefined && { changes_since: change(changes_since) }),
    ...(snapshot && { snapshot: retimed(snapshot, change) }),
  };
}

/** Some reasons name a time. */
export function shiftOmissions(omissions: Omission[], by: number): Omission[] {
  const wordsFor = (t: number): string => (t < 0 ? "before this replay" : `at ${t.toFixed(1)} s`);
  return omissions.map((omission) => ({
    ...omission,
    why: omission.why.replace(/\bat (\d+\.\d) s\b/, (_, t: string) => wordsFor(Number(t) + by)),
  }));
}
