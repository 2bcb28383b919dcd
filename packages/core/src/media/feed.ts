import type { BaseContext } from "../context/context";
import type { Journal } from "../journal/journal";
import type { Source } from "../journal/session-meta";
import { recordSegment, type Encoding, type RunningSegment } from "./segment";
import { markThisTab, releaseStream, requestStream } from "./streams";

/** An open source, and the way to record it. */
export interface Feed {
  stream: MediaStream;
  showsThisTab?: boolean;
  /** Throws if the browser has no encoder for it. */
  record(): RunningSegment;
  /** `ended` resolves once its last segment is in the journal. */
  release(ended?: Promise<unknown>): void;
  /** Replaces what is said and done when the browser ends the stream. */
  onEnded?(): void;
  /** Only on a feed that outlives the page. Says whether it films the page load. */
  depart?(destination?: string): "filming" | "idle";
}

export interface FeedContext extends Pick<BaseContext, "clock" | "noteOmission" | "settings" | "privacy"> {
  journal: Journal;
  /** Aborted once this page records no more. */
  signal: AbortSignal;
  open(source: Source): Promise<void>;
  /** Closes the source, and says why. */
  lose(source: Source, why: string): void;
  /** Makes saving wait for this. */
  track(work: Promise<unknown>): void;
}

/** Rejects with a reason fit to show the person. */
export async function openFeed(
  source: Source,
  context: FeedContext,
  constraints?: MediaStreamConstraints,
  encoding?: Encoding,
  devices?: MediaDevices,
): Promise<Feed> {
  const checkTab = source === "screen" ? markThisTab() : undefined;
  const stream = await requestStream(source, constraints, devices).catch((error: unknown) => {
    checkTab?.();
    throw error;
  });
  return {
    stream,
    showsThisTab: checkTab?.(stream),
    record: () => recordSegment(source, stream, context, encoding),
    release: () => releaseStream(stream),
  };
}

/** How long a companion waits for the next page. To it, a closed tab and another site look the same. */
export const COMPANION_WAIT_MS = 10_000;
