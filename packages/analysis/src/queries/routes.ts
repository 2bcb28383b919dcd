import type { Session } from "@showtell/format";

/** A number, a UUID or a hash, a long token with several digits, or an e-mail address. */
const ID = /^(?:\d+|(?=.*\d)[\da-f-]{8,}|(?=(?:\D*\d){3})\w{12,}|[a-z]+[_-]\d{3,}|.+(?:@|%40).+)$/i;

/** An address's path, with `:id` for each id in it. A hash router's path counts as part of it. */
export function routeOf(url: string): string {
  const [address = "", hash = ""] = url.replace(/^[a-z][\w+.-]*:\/\/[^/?#]*/i, "").split("#");
  const fold = (path: string): string =>
    path
      .slice(0, 500)
      .split("?")[0]!
      .split("/")
      .map((segment) => (ID.test(segment) ? ":id" : segment))
      .join("/")
      .replace(/(.)\/$/, "$1");
  return (fold(address) || "/") + (/^!?\//.test(hash) ? `#${fold(hash)}` : "");
}

/** In order of first visit. The times add up to the session's length. */
export function timePerRoute({ info, events }: Session): { route: string; seconds: number }[] {
  const times = new Map<string, number>();
  let route = routeOf(info.url);
  let since = 0;

  function leave(t: number): void {
    const until = Math.min(t, info.duration_seconds);
    if (until > since) times.set(route, (times.get(route) ?? 0) + until - since);
    since = until;
  }

  for (const event of events) {
    if (event.type !== "navigation") continue;
    leave(event.t);
    route = routeOf(event.to);
  }
  leave(info.duration_seconds);
  return [...times].map(([route, seconds]) => ({ route, seconds }));
}
