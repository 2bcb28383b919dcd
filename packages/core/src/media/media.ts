import type { Source } from "../journal/session-meta";
import { messageOf, orUndefined } from "../platform/guard";
import { listen } from "../platform/native";
import { openFeed, type Feed, type FeedContext } from "./feed";
import { loadExtras } from "./lazy";
import { createLevelMeter, type LevelMeter } from "./level";
import type { RunningSegment } from "./segment";
import { hasExtras } from "./streams";

/** The screen, microphone and camera of one page. Each run between pauses is a segment of its own. */
export interface Media {
  /** Never rejects: a refusal is noted as an omission. With `rejoin`, it takes the screen that the last page left. */
  open(source: Source, rejoin?: boolean): Promise<void>;
  close(source: Source): void;
  has(source: Source): boolean;
  feed(source: Source): Feed | undefined;
  /** The screen stream, when it shows this very tab. */
  tabStream(): MediaStream | undefined;
  level(): number;
  run(): void;
  /** Resolves once everything recorded so far is in the journal. */
  halt(): Promise<void>;
  /** Ends each segment and starts the next. Resolves once those that ended are in the journal. */
  rotate(): Promise<void>;
  drain(): void;
  /** Ends every track, including one whose prompt is still open. */
  release(): void;
}

interface Setup extends Pick<FeedContext, "journal" | "clock" | "noteOmission" | "settings" | "privacy"> {
  /** A source has come or gone. */
  onChange(): void;
}

export function createMedia({ onChange, ...setup }: Setup): Media {
  const { clock, noteOmission, settings } = setup;
  const feeds = new Map<Source, Feed>();
  const segments = new Map<Source, RunningSegment>();
  const life = new AbortController();
  const context: FeedContext = { ...setup, signal: life.signal, open, lose, track };
  let endings = Promise.resolve();
  let meter: LevelMeter | undefined;
  let running = false;
  let opener: Promise<(source: Source, rejoin?: boolean) => Promise<Feed>> | undefined;

  function track(work?: Promise<unknown>): void {
    endings = Promise.all([endings, work]).then(() => {});
  }

  function record(feed: Feed, source: Source): void {
    try {
      segments.set(source, feed.record());
    } catch (error) {
      lose(source, `the browser could not encode it: ${messageOf(error)}`);
    }
  }

  function endSegment(source: Source): void {
    track(segments.get(source)?.end());
    segments.delete(source);
  }

  function close(source: Source): void {
    endSegment(source);
    feeds.get(source)?.release(endings);
    feeds.delete(source);
    if (source !== "microphone") return;
    meter?.close();
    meter = undefined;
  }

  function lose(source: Source, why: string): void {
    close(source);
    noteOmission(source, why);
    onChange();
  }

  async function request(source: Source, rejoin?: boolean): Promise<Feed> {
    if (!hasExtras(settings.options)) return openFeed(source, context);
    opener ??= loadExtras().then(({ loadOpener }) => loadOpener(context));
    return (await opener)(source, rejoin);
  }

  async function open(source: Source, rejoin?: boolean): Promise<void> {
    const feed = await request(source, rejoin).catch(
      (error: unknown) => void noteOmission(source, messageOf(error)),
    );
    if (!feed) return;
    if (life.signal.aborted || feeds.has(source)) return feed.release();
    feeds.set(source, feed);
    listen(
      feed.stream.getVideoTracks()[0] ?? feed.stream.getTracks()[0]!,
      "ended",
      () =>
        feeds.get(source) === feed &&
        (feed.onEnded ? feed.onEnded() : lose(source, `sharing ended at ${clock.now().toFixed(1)} s`)),
    );
    if (running) record(feed, source);
    onChange();
  }

  return {
    open,
    close,
    has: (source) => feeds.has(source),
    feed: (source) => feeds.get(source),
    tabStream: () => (feeds.get("screen")?.showsThisTab ? feeds.get("screen")!.stream : undefined),
    level() {
      const feed = feeds.get("microphone");
      if (!feed || !running) return 0;
      meter ??= orUndefined(() => createLevelMeter(feed.stream));
      return meter?.read() ?? 0;
    },
    run() {
      running = true;
      feeds.forEach(record);
    },
    async halt() {
      running = false;
      [...segments.keys()].forEach(endSegment);
      await endings;
    },
    rotate() {
      [...segments.keys()].forEach(endSegment);
      if (running) feeds.forEach(record);
      return endings;
    },
    drain: () => segments.forEach((segment) => segment.drain()),
    release() {
      life.abort();
      [...feeds.keys()].forEach(close);
    },
  };
}
