import type { SaveResult } from "@showtell/core";
import { adoptStyles, type Stop } from "@showtell/core/platform";
import { awaitedSessions, awaitSession, watchSessions, type SessionNews } from "@showtell/core/replies";
import type { Choice } from "../components/view";
import type { Shell } from "../shell/shell";
import { replyView } from "./reply-card";
import { answeredView, runView } from "./run-card";
import { REPLY_STYLES } from "./styles";
import { whatToShow } from "./what-to-show";

/** What became of the sessions that this tab handed over. */
export interface Replies {
  /** Listens afresh after each save, which may be one more to hear about. */
  follow(): void;
  /** The card of the session with the latest news that the person has not closed. */
  next(): Choice | undefined;
  stop: Stop;
}

/** `onCard` is told of each session that has a card to show. */
export function createReplies({ store, root, render }: Shell, onCard: (id: string) => void): Replies {
  let latestFirst: SessionNews[] = [];
  let watched: { after: SaveResult | null; stop: Stop } | undefined;
  adoptStyles(root, REPLY_STYLES, store.options.nonce);

  function cardOf(news: SessionNews): Choice | undefined {
    const { id, run, reply } = news;
    const closeWith = (changes: Parameters<typeof awaitSession>[1]) => (): void => {
      awaitSession(id, changes);
      render();
    };
    const shown = whatToShow(news, awaitedSessions()[id]);
    if (run && (shown === "run" || shown === "answered")) {
      const view = shown === "run" ? runView : answeredView;
      return [
        `${id} ${shown} ${run.id}`,
        (context) => view(context, news, run, closeWith({ closedRun: run.id })),
      ];
    }
    if (!reply || !shown) return undefined;
    const close = closeWith({ closedReply: reply.at });
    return [JSON.stringify([id, reply]), (context) => replyView(context, news, reply, close)];
  }

  function hear(news: SessionNews): void {
    latestFirst = [news, ...latestFirst.filter(({ id }) => id !== news.id)];
    if (cardOf(news)) onCard(news.id);
    render();
  }

  return {
    follow() {
      const { result } = store.state;
      if (watched && (!result || result === watched.after)) return;
      watched?.stop();
      watched = { after: result, stop: watchSessions(hear) };
    },
    next: () => latestFirst.map(cardOf).find(Boolean),
    stop: () => watched?.stop(),
  };
}
