import type { Session } from "@showtell/format";

/** Gives the page's own milliseconds for a recorded `t`, which stands still during a pause while the page goes on. */
export function pageTimeOf({ events }: Session): (t: number) => number {
  const gaps = events.filter((event) => event.type === "gap");
  return (t) =>
    Math.round(gaps.reduce((ms, gap) => (gap.t < t ? ms + Number(gap.duration_ms) : ms), 1000 * t));
}
