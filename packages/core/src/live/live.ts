import { LIVE_HEADER, type EventOf, type LiveAnswer, type Remark } from "@showtell/format";
import { askDevServer } from "../dev-server/ask";
import { attempt, fault, messageOf } from "../platform/guard";
import { after, every, sleep } from "../platform/native";
import { stopAll, type Stop } from "../platform/stop";
import type { Recording } from "../recording/recording";
import { sendUnsent, tell } from "./outbox";
import { restorePins } from "./pins";

type Reply = EventOf<"reply">;

/** A remark that an agent has answered, and the last word on it. */
export interface Thread {
  remark: Remark;
  last: Reply;
}

/** The exchange with an agent, while a recording goes on. */
export interface Live {
  threads(): Thread[];
  /** Whether a note is waiting because the dev server did not take it. */
  isBehind(): boolean;
  /** The person's answer to a question. */
  reply(remarkId: number, text: string): void;
  subscribe(listener: () => void): Stop;
  stop: Stop;
}

const RETRY_MS = 2000;
const REPIN_MS = 1000;
/** Looking for an element reads the whole page. */
const MAX_FOLLOWED = 10;
const MAX_TEXT = 2000;

/** `firstId` is the first that this page gave out. */
export function startLive(recording: Recording, firstId: number): Live {
  const { journal, context, remarks } = recording;
  const life = new AbortController();
  const listeners = new Set<() => void>();
  const finished = new Set<number>();
  let threads: Thread[] = [];
  let isBehind = false;
  let queue = Promise.resolve();
  const notify = (): void => listeners.forEach((listener) => attempt(listener));

  function send(): Promise<void> {
    // An earlier page's remarks will get no more details.
    const work = (): Promise<void> => sendUnsent(recording, (id) => id < firstId || finished.has(id));
    return (queue = queue.then(work).then(
      () => setBehind(false),
      (error: unknown) => {
        setBehind(true);
        context.noteOmission("live", `a note was not sent at once: ${messageOf(error)}`);
        after(RETRY_MS, () => life.signal.aborted || send());
      },
    ));
  }

  function setBehind(value: boolean): void {
    isBehind = value;
    notify();
  }

  async function readThreads(): Promise<void> {
    recording.checkpoint();
    const [said, events] = await Promise.all([journal.read("remark"), journal.read("event")]);
    const replies = events.filter((event) => event.type === "reply");
    threads = said.flatMap((remark) => {
      const last = replies.findLast(({ remark_id }) => remark_id === remark.id);
      return last ? { remark, last } : [];
    });
    followElements();
    notify();
  }

  function followElements(): void {
    if (context.clock.isRunning())
      restorePins(
        recording,
        threads.slice(-MAX_FOLLOWED).map(({ remark }) => remark),
      );
  }

  function add(reply: Omit<Reply, "type" | "id" | "t">): void {
    context.emit({ type: "reply", ...reply, text: context.redactor.excerpt(reply.text, MAX_TEXT) });
  }

  async function listen(): Promise<void> {
    const request = { headers: { [LIVE_HEADER]: journal.meta.id }, signal: life.signal };
    while (!life.signal.aborted) {
      const asking = askDevServer<LiveAnswer[]>(request, `?after=${journal.meta.live?.answers ?? 0}`);
      // The agent's edit may be restarting the server.
      const answers = await asking.catch(() => sleep(RETRY_MS));
      if (!answers?.length || life.signal.aborted) continue;
      for (const answer of answers) {
        add({ ...answer, by: "agent" });
        journal.edit.countLiveAnswer();
      }
      await readThreads();
    }
  }

  remarks.onFinished((id) => {
    if (id) finished.add(id);
    return send();
  });
  void send();
  readThreads().then(listen).catch(fault);
  return {
    threads: () => threads,
    isBehind: () => isBehind,
    reply(remark_id, text) {
      if (!text.trim()) return;
      add({ remark_id, by: "person", text: text.trim() });
      send().then(readThreads).catch(fault);
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    stop: stopAll([() => life.abort(), every(REPIN_MS, followElements)]),
  };
}

/** Has the dev server forget the notes that no agent has taken. */
export async function withdrawNotes(session: string): Promise<void> {
  await tell(session, { ended: "discarded" });
}
