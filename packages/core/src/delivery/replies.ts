import { REPLY_HEADER, type PageAnswer, type SessionNews } from "@showtell/format";
import { askDevServer } from "../dev-server/ask";
import { attempt } from "../platform/guard";
import { sleep } from "../platform/native";
import type { Stop } from "../platform/stop";
import { awaitedSessions } from "./awaited";

const RETRY_MS = 5000;
const MAX_FAILURES = 12;

/** Tells how each session that this tab handed over stands: at once, and whenever that changes. */
export function watchSessions(onNews: (news: SessionNews) => void): Stop {
  const watching = new AbortController();
  const told = new Map<string, SessionNews>();

  function known(): string[][] {
    return Object.entries(awaitedSessions()).map(([id, { closedReply }]) => {
      const { version = "", reply } = told.get(id) ?? {};
      // An edit may end the proof while its card is open.
      const isProofShown = reply?.proof && reply.at !== closedReply;
      return [id, isProofShown ? `${version} ${reply.proof!.outcome}` : version];
    });
  }

  async function watch(): Promise<void> {
    const { signal } = watching;
    for (let failures = 0; failures < MAX_FAILURES && !signal.aborted && known().length;) {
      try {
        for (const news of await askDevServer<SessionNews[]>(
          { signal },
          `?${new URLSearchParams(known())}`,
        )) {
          told.set(news.id, news);
          attempt(() => onNews(news));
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

/** If the server refuses it, the error's `cause` is the reason. */
export async function sendAnswer(session: string, answer: PageAnswer): Promise<void> {
  await askDevServer({ method: "PUT", headers: { [REPLY_HEADER]: session }, body: JSON.stringify(answer) });
}

export async function fetchPicture(session: string, run: string, picture: string): Promise<ImageBitmap> {
  const query = `?${new URLSearchParams({ run, picture })}`;
  const { data } = await askDevServer<{ data: string }>({ headers: { [REPLY_HEADER]: session } }, query);
  return createImageBitmap(new Blob([Uint8Array.from(atob(data), (byte) => byte.charCodeAt(0))]));
}
