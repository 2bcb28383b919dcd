import type { Digest } from "@showtell/analysis";
import type { Stats } from "../saved/saved-session";

type Times = Map<string, { seconds: number; sessions: number }>;

/** `sessions` is newest first, so a problem is given with its latest wording and line. */
export function statsOf(sessions: Omit<Digest, "texts">[]): Stats {
  const routes: Times = new Map();
  const days: Times = new Map();
  const problems = new Map<string, Stats["problems"][number]>();

  for (const { overview, routes: visits, signatures } of sessions) {
    addTime(days, localDay(overview.started_at), overview.duration_seconds);
    for (const { route, seconds } of visits) addTime(routes, route, seconds);
    for (const { key, problem, source, count } of signatures) {
      const total = problems.get(key) ?? { problem, source, sessions: [], count: 0 };
      total.sessions.push(overview.id);
      total.count += count;
      problems.set(key, total);
    }
  }
  return {
    sessions: sessions.length,
    seconds: sessions.reduce((sum, { overview }) => plus(sum, overview.duration_seconds), 0),
    routes: [...routes].map(([route, time]) => ({ route, ...time })).sort((a, b) => b.seconds - a.seconds),
    days: [...days].map(([day, time]) => ({ day, ...time })),
    problems: [...problems.values()].sort(
      (a, b) => b.sessions.length - a.sessions.length || b.count - a.count,
    ),
  };
}

function addTime(times: Times, key: string, more: number): void {
  const { seconds, sessions } = times.get(key) ?? { seconds: 0, sessions: 0 };
  times.set(key, { seconds: plus(seconds, more), sessions: sessions + 1 });
}

/** Rounds to the millisecond, to keep floating-point error out of the output. */
function plus(a: number, b: number): number {
  return Math.round((a + b) * 1000) / 1000;
}

/** Local, as in a session's name. */
function localDay(time: string): string {
  const date = new Date(time);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
