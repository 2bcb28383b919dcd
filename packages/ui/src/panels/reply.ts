import type { SaveResult } from "@showtell/core";
import type { Stop } from "@showtell/core/platform";
import { markRead, watchReplies, type Reply } from "@showtell/core/replies";
import type { View, ViewContext } from "../components/view";
import type { Shell } from "../shell/shell";
import { replyView } from "./reply-card";

/** What the agent made of the sessions that this tab handed over. */
export interface Replies {
  /** Listens afresh after each save, which may be one more to hear about. */
  follow(): void;
  /** The oldest unread one, and its view. */
  next(): [reply: Reply, create: (context: ViewContext) => View] | undefined;
  stop: Stop;
}

export function createReplies({ store, render }: Shell, onReply: (id: string) => void): Replies {
  const unread = new Map<string, Reply>();
  let watched: { after: SaveResult | null; stop: Stop } | undefined;

  function dismiss(reply: Reply): void {
    markRead(reply);
    unread.delete(reply.id);
    render();
  }

  return {
    follow() {
      const { result } = store.state;
      if (watched && (!result || result === watched.after)) return;
      watched?.stop();
      const stop = watchReplies((reply) => {
        unread.set(reply.id, reply);
        onReply(reply.id);
        render();
      });
      watched = { after: result, stop };
    },
    next() {
      const [reply] = unread.values();
      return reply && [reply, (context) => replyView(context, reply, () => dismiss(reply))];
    },
    stop: () => watched?.stop(),
  };
}
