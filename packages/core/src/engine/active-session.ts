import type { RecorderSnapshot, SaveResult } from "../config/api";
import { forCapture } from "../config/consent";
import type { RecorderOptions } from "../config/options";
import { restingStatus, type Store } from "../config/store";
import { claimJournal } from "../journal/ownership";
import type { SessionMeta } from "../journal/session-meta";
import { stopAll, type Stop } from "../platform/stop";
import { watchDeparture } from "../recording/departure";
import { resolveLimits } from "../recording/limits";
import { createRecording, type Recording } from "../recording/recording";
import { createIndicator } from "./indicator";
import type { Settings } from "../context/context";

/** The session that this page is recording, or is about to. */
export interface ActiveSession {
  recording: Recording;
  options: RecorderOptions;
  maxSeconds: number;
  hasBegun?: boolean;
  /** Settles once a session from an earlier page is known to be this tab's, or has been left. */
  adoption?: Promise<void>;
  /** Gives up the journal's lock. */
  release: Stop;
  stopWatching?: Stop;
  /** Answers the `stop()` that opened the review. */
  onOutcome?(result: Promise<SaveResult | null> | null): void;
  outcome?: Promise<SaveResult | null>;
}

/** Holds the page's one active session, and shows its progress in the store. */
export interface SessionSlot {
  current(): ActiveSession | undefined;
  activate(meta: SessionMeta): ActiveSession;
  /** Claims its journal, and begins unless it was given up meanwhile. */
  lockAndBegin(session: ActiveSession): Promise<void>;
  begin(session: ActiveSession, ...from: Parameters<Recording["begin"]>): void;
  /** Empties the slot. The session is then the caller's to end. */
  take(): ActiveSession | undefined;
  /** Lets the session go, and leaves its journal as it is. */
  leave(): void;
}

interface Listeners {
  /** Returns what to do once the session leaves the slot. */
  onBegin(recording: Recording): Stop;
  onTimeLimit(): void;
}

export function createSessionSlot(store: Store, { onBegin, onTimeLimit }: Listeners): SessionSlot {
  const showIndicator = createIndicator(store);
  let active: ActiveSession | undefined;
  store.api.subscribe(showIndicator);

  function publish(): void {
    if (!active?.hasBegun) return;
    const { recording, maxSeconds } = active;
    const { meta, edit } = recording.journal;
    if (meta.t >= maxSeconds && !meta.review && !meta.buffer) {
      edit.noteOmission("duration", `stopped at the limit of ${maxSeconds} s`);
      return onTimeLimit();
    }
    const next = progressOf(recording);
    const hasChanged = Object.entries(next).some(
      ([key, value]) => store.state[key as keyof typeof next] !== value,
    );
    if (hasChanged) store.set(next);
    else showIndicator();
  }

  function begin(session: ActiveSession, ...from: Parameters<Recording["begin"]>): void {
    const { recording } = session;
    recording.begin(...from);
    session.stopWatching = stopAll([watchDeparture(recording, leave), onBegin(recording)]);
    session.hasBegun = true;
    publish();
  }

  function take(): ActiveSession | undefined {
    const session = active;
    session?.stopWatching?.();
    active = undefined;
    return session;
  }

  function leave(): void {
    const session = take();
    session?.recording.media.release();
    session?.release();
    session?.onOutcome?.(null);
    store.set({ status: restingStatus(store) });
  }

  return {
    current: () => active,
    begin,
    take,
    leave,
    activate(meta) {
      const settings = settingsFor(store, meta);
      const { options, limits } = settings;
      const recording = createRecording(meta, settings, publish);
      const session = { recording, options, maxSeconds: limits.durationSeconds, release: () => {} };
      active = session;
      store.set({
        status: "starting",
        elapsed: 0,
        errorCount: 0,
        failedRequestCount: 0,
        notCaptured: [],
        result: null,
        error: null,
      });
      return session;
    },
    async lockAndBegin(session) {
      const release = await claimJournal(session.recording.journal.meta.id);
      if (active !== session) return release?.();
      if (!release) return leave();
      session.release = release;
      begin(session);
    },
  };
}

export function settingsFor({ options, dev = false }: Store, { info }: SessionMeta): Settings {
  return { options, dev, limits: resolveLimits(options.limits), consent: forCapture(info.consent) };
}

function progressOf({ pauseReasons, journal: { meta } }: Recording): Partial<RecorderSnapshot> {
  return {
    status: pauseReasons.has("review") ? "reviewing" : pauseReasons.size ? "paused" : "recording",
    elapsed: Math.floor(Math.min(meta.t, meta.buffer?.seconds ?? Infinity)),
    errorCount: meta.counts.errors,
    failedRequestCount: meta.counts.failedRequests,
    notCaptured: meta.omissions,
  };
}
