import type { Session } from "@showtell/format";

/** Converts between `t`, which stands still in every gap, and milliseconds since 1970. */
export interface WallClock {
  wallTime(t: number): number;
  /** `t` stands still during a page load, so everything that happens during the load gets the same `t`. */
  timeAt(wall: number): number | "outside" | "paused";
}

export function createWallClock({ info, events }: Session): WallClock {
  const start = Date.parse(info.started_at);
  const gaps = events.filter((event) => event.type === "gap");
  return {
    wallTime: (t) => gaps.reduce((wall, gap) => wall + (gap.t <= t ? gap.duration_ms : 0), start + t * 1000),
    timeAt(wall) {
      let elapsed = wall - start;
      for (const { t, duration_ms, reason } of gaps) {
        if (elapsed <= t * 1000) break;
        if (elapsed < t * 1000 + duration_ms) return reason === "page_load" ? t : "paused";
        elapsed -= duration_ms;
      }
      return elapsed < 0 || elapsed > info.duration_seconds * 1000 ? "outside" : Math.round(elapsed) / 1000;
    },
  };
}
