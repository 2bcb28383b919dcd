import type { Proof } from "@showtell/format";
import { orUndefined } from "../platform/guard";
import { sleep } from "../platform/native";
import type { Stop } from "../platform/stop";
import { askDevServer } from "../dev-server/ask";

/** What an agent made of a session. */
export interface Reply {
  id: string;
  title: string;
  status: "fixed" | "wont_fix" | "needs_info" | "in_progress";
  reply: string;
  at: string;
  proof?: Proof;
}

/** For each session that this tab handed over, the time of the reply that has been read. A fix reloads the page. */
type Awaited = Record<string, string>;

const KEY = "showtell:awaited";
const MAX_AWAITED = 10;
const RETRY_MS = 5000;
const MAX_FAILURES = 12;

function awaited(): Awaited {
  return orUndefined(() => JSON.parse(sessionStorage.getItem(KEY)!) as Awaited | null) ?? {};
}

function remember(entries: [string, string][]): void {
  orUndefined(() =>
    sessionStorage.setItem(KEY, JSON.stringify(Object.fromEntries(entries.slice(-MAX_AWAITED)))),
  );
}

export function awaitReply(id: string): void {
  remember([...Object.entries(awaited()), [id, ""]]);
}

export function markRead({ id, status, at }: Reply): void {
  const others = Object.entries(awaited()).filter(([other]) => other !== id);
  remember(status === "fixed" || status === "wont_fix" ? others : [...others, [id, at]]);
}

/** Tells of each unread reply, for as long as this tab waits for any. */
export function watchReplies(onReply: (reply: Reply) => void): Stop {
  const watching = new AbortController();
  const told: Awaited = {};

  async function watch(): Promise<void> {
    for (let failures = 0; failures < MAX_FAILURES && !watching.signal.aborted;) {
      const ids = Object.entries(awaited()).map(([id, read]) => [id, told[id] ?? read]);
      if (!ids.length) return;
      try {
        for (const reply of await askDevServer<Reply[]>(
          { signal: watching.signal },
          `?${new URLSearchParams(ids)}`,
        )) {
          // It may have been read since this was asked.
          if (!(reply.id in awaited())) continue;
          // An edit or another replay may change the proof while its card is open.
          told[reply.id] = reply.proof ? `${reply.at} ${reply.proof.outcome}` : reply.at;
          onReply(reply);
        }
        failures = 0;
      } catch {
        // The agent may be restarting the server.
        failures++;
        await sleep(RETRY_MS);
      }
    }
  }

  void watch();
  return () => watching.abort();
}
