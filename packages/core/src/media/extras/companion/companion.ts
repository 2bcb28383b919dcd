import type { PageWindow } from "../../../platform/dom";
import { orUndefined } from "../../../platform/guard";
import { listen } from "../../../platform/native";
import { stopAll } from "../../../platform/stop";
import { openFeed, type Feed, type FeedContext } from "../../feed";
import type { Encoding } from "../../segment";
import { drawPanel, sharePressed } from "./panel";
import { companionFeed, SHARE, takeBacklog, type Companion } from "./share";

/** The browser's picker opens within the window, and needs the room. */
const ASKING_SIZE = "popup,width=680,height=640";
const SHARING_SIZE = [360, 240] as const;
const IN_COMPANION = { preferCurrentTab: false, selfBrowserSurface: "exclude" };

/** Resolves to undefined when the page has to share the screen itself. */
type OpenInCompanion = (constraints: MediaStreamConstraints, rejoin?: boolean) => Promise<Feed | undefined>;

/** Keeps the screen's stream in a window of its own, which a page load leaves alone. */
export function createCompanion(context: FeedContext, encoding: Encoding): OpenInCompanion {
  const name = `showtell-${context.journal.meta.id}`;
  let isRefused = false;
  let isAsking = false;

  function refuse(why: string): undefined {
    isRefused = true;
    context.noteOmission("companion", why);
  }

  function feedOf(view: Companion): Feed {
    return companionFeed(view, context, encoding, () => refuse("its window was closed"));
  }

  async function findAgain(): Promise<Feed> {
    // If it is gone, this opens another, unless the browser blocks that.
    const view = orUndefined(() => open("", name, ASKING_SIZE)) as Companion | null | undefined;
    const share = orUndefined(() => view?.[SHARE]);
    if (view && share?.stream.active) await takeBacklog(view, context);
    if (view && !view.closed && share?.stream.active) return feedOf(view);
    view?.close();
    throw new Error("a page load interrupted sharing");
  }

  async function ask(view: PageWindow, constraints: MediaStreamConstraints): Promise<Feed> {
    const request = (): Promise<Feed> =>
      openFeed("screen", context, { ...constraints, ...IN_COMPANION }, encoding, view.navigator.mediaDevices);
    // Opening the window used up the click, and some browsers want another.
    return request().catch((error: Error) =>
      /^Invalid(?:State|Access)Error$/.test((error.cause as Error | undefined)?.name ?? "")
        ? sharePressed(view).then(request)
        : Promise.reject(error),
    );
  }

  return async (constraints, rejoin) => {
    if (rejoin) return findAgain();
    if (context.signal.aborted) throw new Error("the recording ended first");
    if (isAsking) throw new Error("the companion window is waiting for your choice");
    if (isRefused) return undefined;
    const view = orUndefined(() => open("", name, ASKING_SIZE)) as Companion | null | undefined;
    if (!view) return refuse("the browser blocked its window");
    if (view[SHARE]) return findAgain();
    const close = (): void => view.close();
    const stopWatching = stopAll([listen(context.signal, "abort", close), listen(window, "pagehide", close)]);
    isAsking = true;
    try {
      drawPanel(view, context.settings.options);
      const closed = new Promise<undefined>((resolve) => listen(view, "pagehide", () => resolve(undefined)));
      const feed = await Promise.race([closed, ask(view, constraints)]);
      if (context.signal.aborted) throw new Error("the recording ended first");
      if (!feed) return refuse("its window was closed");
      view[SHARE] = { stream: feed.stream, showsThisTab: feed.showsThisTab, takes: [], unwritten: [] };
      view.resizeTo(...SHARING_SIZE);
      return feedOf(view);
    } catch (error) {
      close();
      throw error;
    } finally {
      isAsking = false;
      stopWatching();
    }
  };
}
