import { isFailedRequest, type EventOf, type Session } from "@showtell/format";
import { createRedactor } from "@showtell/redact";
import { nextId } from "../events/next-id";
import { createWallClock, type WallClock } from "../events/wall-clock";
import { levelIn, readEntry, withoutColours, type Entry } from "./entries";

/** Counts of log entries, each with its continuation lines. `undated` counts the lines before the first entry. */
export interface AttachCounts {
  added: number;
  already_attached: number;
  outside: number;
  paused: number;
  undated: number;
}

const MAX_MESSAGE = 8000;
const MAX_ENTRIES = 100_000;

/** The session with a log merged into its events. Only entries from the session's time are held in memory. */
export async function attachLog(
  session: Session,
  lines: AsyncIterable<string> | Iterable<string>,
  name: string,
): Promise<{ session: Session; counts: AttachCounts }> {
  const counts: AttachCounts = { added: 0, already_attached: 0, outside: 0, paused: 0, undated: 0 };
  const place = createPlacer(session, createWallClock(session));
  const near = Date.parse(session.info.started_at);
  const entries: (Entry & { t: number })[] = [];
  let current: Entry | undefined;

  for await (const raw of lines) {
    const line = withoutColours(raw);
    if (!line) continue;
    const entry = readEntry(line, near);
    if (entry) {
      const t = place(entry);
      if (typeof t === "string") counts[t]++;
      else if (entries.push(Object.assign(entry, { t })) > MAX_ENTRIES)
        throw new Error(
          `${name} has over ${MAX_ENTRIES} entries within the session. Filter it first, as with grep.`,
        );
      current = entry;
    } else if (!current) counts.undated++;
    else if (current.rest.length < 2 * MAX_MESSAGE) current.rest += `\n${line}`;
  }

  // A log may really repeat a line at the same time, so each attached copy cancels only one new entry.
  const known = new Map<string, number>();
  for (const event of session.events) {
    if (event.type === "server_log") known.set(keyOf(event), (known.get(keyOf(event)) ?? 0) + 1);
  }
  const redactor = createRedactor();
  const firstId = nextId(session);
  const added: EventOf<"server_log">[] = [];
  for (const { t, wall, rest, level } of entries) {
    const message = redactor.excerpt(rest.trim(), MAX_MESSAGE);
    const event: EventOf<"server_log"> = {
      type: "server_log",
      id: firstId + added.length,
      t,
      log: redactor.text(name),
      level: level ?? levelIn(message),
      message,
      logged_at: new Date(wall).toISOString(),
    };
    const copies = known.get(keyOf(event));
    if (copies) known.set(keyOf(event), copies - 1);
    else added.push(event);
  }
  return {
    session: { ...session, events: [...session.events, ...added].sort((a, b) => a.t - b.t) },
    counts: { ...counts, added: added.length, already_attached: entries.length - added.length },
  };
}

function keyOf({ logged_at, message }: EventOf<"server_log">): string {
  return `${logged_at} ${message}`;
}

/**
 * Gives a log entry its `t`. An entry timed only to the second takes the time of a request in that second, as it could
 * otherwise come before the click that caused it.
 */
function createPlacer(
  { events }: Session,
  clock: WallClock,
): (entry: Entry) => ReturnType<WallClock["timeAt"]> {
  const requests = new Map<number, EventOf<"network_request">>();
  for (const event of events) {
    if (event.type !== "network_request") continue;
    const second = Math.floor(clock.wallTime(event.t) / 1000);
    const known = requests.get(second);
    if (!known || (!isFailedRequest(known) && isFailedRequest(event))) requests.set(second, event);
  }
  return ({ wall, coarse }) => {
    const t = clock.timeAt(wall);
    if (!coarse) return t;
    return requests.get(wall / 1000)?.t ?? (typeof t === "number" ? t : clock.timeAt(wall + 999));
  };
}
