import type { Entry } from "../../../journal/journal";
import { matches, type PageWindow } from "../../../platform/dom";
import { listen, sleep } from "../../../platform/native";
import { isDeniedRoute } from "../../../privacy/denied-routes";
import { FIELDS, valueOf } from "../../../privacy/private-elements";
import { COMPANION_WAIT_MS, type Feed, type FeedContext } from "../../feed";
import { followRecorder, recordSegment, type Encoding, type FollowedSegment, type Take } from "../../segment";
import { releaseStream } from "../../streams";
import { showStatus } from "./panel";
import { closeAfter, collectEvents } from "./realm";

export const SHARE = Symbol.for("showtell.share");

/** What one page leaves in the companion for the next. Only data, since its functions die with it. */
interface Share {
  stream: MediaStream;
  showsThisTab?: boolean;
  /** Each with the chunks that have come since the page went. */
  takes: { take: Take; backlog: BlobEvent[] }[];
  /** Chunks that the page had been given, and had yet to store. */
  unwritten: Entry[];
  /** The key of the history entry that the page was left from. */
  leftFrom?: string;
  closing?: Promise<number>;
}

export type Companion = PageWindow & { [SHARE]?: Share };

interface Navigation {
  currentEntry?: { key: string } | null;
  activation?: { from: { key: string } | null } | null;
}

/** How far the video may trail the page. */
const LAG_MS = 300;
const UNREADABLE = '[type="password"],[type="hidden"]';

const navigation = (): Navigation | undefined => (window as { navigation?: Navigation }).navigation;

export function companionFeed(
  view: Companion,
  context: FeedContext,
  encoding: Encoding,
  onClosed: () => void,
): Feed {
  const { journal, clock, settings } = context;
  const share = view[SHARE]!;
  const { stream, showsThisTab } = share;
  const unfinished = new Map<FollowedSegment, BlobEvent[]>();
  let running = 0;
  let hasDeparted = false;

  function showRunning(): void {
    if (!hasDeparted) showStatus(view, settings.options, running ? "Recording" : "Paused");
  }

  function film(): FollowedSegment {
    const segment = recordSegment("screen", stream, context, { ...encoding, Recorder: view.MediaRecorder });
    const { recorder } = segment.take;
    const backlog = collectEvents<BlobEvent>(view, recorder, "dataavailable");
    listen(recorder, "dataavailable", () => hasDeparted || (backlog.length = 0));
    unfinished.set(segment, backlog);
    return segment;
  }

  const stopWatching = listen(view, "pagehide", () => {
    // Its recorders go with it, and will deliver nothing more.
    for (const segment of unfinished.keys()) segment.detach();
    onClosed();
    context.lose("screen", `the companion window was closed at ${clock.now().toFixed(1)} s`);
  });
  showRunning();

  return {
    stream,
    showsThisTab,
    record() {
      const segment = journal.meta.info.consent.screen ? film() : undefined;
      running++;
      showRunning();
      return {
        drain: () => segment?.drain(),
        async end() {
          running--;
          // Not at once, since the next segment may be about to begin.
          queueMicrotask(showRunning);
          await segment?.end();
          if (segment) unfinished.delete(segment);
        },
      };
    },
    release(ended) {
      stopWatching();
      if (hasDeparted) return;
      releaseStream(stream);
      void Promise.resolve(ended).then(() => view.close());
    },
    depart(destination) {
      const mayFilm =
        !destination || (new URL(destination).origin === location.origin && !isDenied(context, destination));
      hasDeparted = true;
      share.takes = [...unfinished].map(([segment, backlog]) => {
        const { take } = segment;
        segment.detach();
        backlog.length = 0;
        if (!mayFilm && take.recorder.state === "recording") {
          take.recorder.pause();
          journal.edit.extendSegment(take.index, clock.now());
        }
        return { take, backlog };
      });
      share.unwritten = journal.unwritten().filter(([kind]) => kind === "chunk");
      share.leftFrom = navigation()?.currentEntry?.key;
      share.closing = closeAfter(view, COMPANION_WAIT_MS);
      showStatus(view, settings.options, "Waiting");
      return share.takes.some(({ take }) => take.recorder.state === "recording") ? "filming" : "idle";
    },
  };
}

/** Stores what the companion filmed since the last page went, and ends those segments. */
export async function takeBacklog(view: Companion, context: FeedContext): Promise<void> {
  const share = view[SHARE]!;
  const isSafe = isSafeArrival(share, context);
  let isCut = false;
  void share.closing?.then((timer) => view.clearTimeout(timer));
  for (const entry of share.unwritten.splice(0)) context.journal.put(...entry);
  for (const { take, backlog } of share.takes.splice(0)) {
    // One that sharing ended meanwhile may have filmed the load too.
    if (take.recorder.state !== "paused" && !isSafe) {
      isCut = true;
      take.recorder.stop();
    } else context.track(followRecorder("screen", take, context, backlog).end());
  }
  if (isCut)
    context.noteOmission("screen", "a page load was cut out, since it may have shown something private", 1);
  if (!isSafe) await sleep(LAG_MS);
}

/** Whether the tab came straight here, and this page has nothing that should have been blurred from the start. */
function isSafeArrival({ leftFrom }: Share, context: FeedContext): boolean {
  const cameStraight = leftFrom !== undefined && navigation()?.activation?.from?.key === leftFrom;
  return cameStraight && !isDenied(context, location.href) && !showsPrivate(document, context);
}

function showsPrivate(root: Document | ShadowRoot, context: FeedContext): boolean {
  const { privacy } = context;
  return [...root.querySelectorAll("*")].some((element) => {
    const inner = element.shadowRoot ?? (element as HTMLIFrameElement).contentDocument;
    if (inner && showsPrivate(inner, context)) return true;
    if (matches(element, privacy.regionSelector)) return true;
    const isFilled = matches(element, FIELDS) && !matches(element, UNREADABLE) && valueOf(element) !== "";
    return isFilled && privacy.isPrivate(element);
  });
}

function isDenied({ settings }: FeedContext, address: string): boolean {
  return isDeniedRoute(settings.options.privacy?.denyRoutes ?? [], address);
}
