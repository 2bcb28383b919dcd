import type { Consent } from "@showtell/format";
import type { EarlySignals } from "../platform/early-errors";
import { SOURCES, type Header } from "../journal/session-meta";
import { openJournal } from "../journal/journal";
import { claimJournal, endReservation, LOCK_WAIT_MS } from "../journal/ownership";
import { takeFromShelf, tidyShelf } from "../journal/stored-sessions";
import type { RecorderOptions } from "../config/options";
import type { RecorderControls, RecorderSnapshot, SaveResult, StartOptions } from "../config/api";
import type { Store } from "../boot/store";
import { attempt } from "../platform/guard";
import { stopAll, type Stop } from "../platform/stop";
import { watchDeparture } from "../recording/departure";
import { createField } from "./replay-buffer";
import {
  isFresh,
  isSuperseded,
  runThroughLoad,
  sourcesToReopen,
  takeHandover,
  type Handover,
} from "../recording/handover";
import { createIndicator } from "./indicator";
import { resolveLimits } from "../recording/limits";
import { newHeader, withOmission } from "../recording/new-session";
import { consentFor, forCapture, planFor, type Plan } from "../config/consent";
import { createRecording, type Recording } from "../recording/recording";
import { createSaver, loadOutbox, loadReopen, loadSave } from "./saver";
import { createVerifier } from "./verifier";

/** The commands behind the public controls, and the few more that the widget needs. */
export interface Engine extends Omit<RecorderControls, "identify"> {
  start(options?: StartOptions, via?: Consent["via"]): Promise<void>;
  plan(): Plan;
  /** This page's share of the session under way. */
  recording(): Recording | undefined;
  takeOver(): Promise<void>;
  /** Saves a journal that no tab is using. */
  recover(id: string, destination?: "zip"): Promise<SaveResult | null>;
  /** Gives up an upload, and downloads its zip. */
  cancelUpload(id: string): Promise<void>;
  downloadZip(result: SaveResult): Promise<void>;
  /** Opens a saved session, as a zip or as its files, for review. Rejects, with the reason, if it is not one. */
  reopen(source: Blob | SaveResult["files"]): Promise<void>;
}

interface Active {
  recording: Recording;
  options: RecorderOptions;
  maxSeconds: number;
  begun?: boolean;
  /** Settles once a session from an earlier page is known to be this tab's, or has been left. */
  adoption?: Promise<void>;
  /** Gives up the journal's lock. */
  release: Stop;
  unlisten?: Stop;
  /** Answers the `stop()` that opened the review. */
  onOutcome?(result: Promise<SaveResult | null> | null): void;
  outcome?: Promise<SaveResult | null>;
}

export function createEngine(store: Store): Engine {
  const rest = (): "idle" | "disabled" => (store.enabled ? "idle" : "disabled");
  const saver = createSaver(store, rest);
  const field = createField(store, saver, discard);
  const showIndicator = createIndicator(store);
  let active: Active | undefined;
  let { status } = store.state;
  store.api.subscribe(showIndicator);
  store.api.subscribe(
    () => status !== (status = store.state.status) && store.options.onStatusChange?.(status),
  );

  function publish(): void {
    if (!active?.begun) return;
    const { holds, journal } = active.recording;
    const { header } = journal;
    if (header.t >= active.maxSeconds && !header.review && !header.buffer) {
      header.omissions = withOmission(
        header.omissions,
        "duration",
        `stopped at the limit of ${active.maxSeconds} s`,
      );
      return void save().catch(store.fault);
    }
    const next: Partial<RecorderSnapshot> = {
      status: holds.has("review") ? "reviewing" : holds.size ? "paused" : "recording",
      elapsed: Math.floor(Math.min(header.t, header.buffer?.seconds ?? Infinity)),
      errorCount: header.counts.errors,
      failedRequestCount: header.counts.failedRequests,
      notCaptured: header.omissions,
    };
    const changed = Object.entries(next).some(
      ([key, value]) => store.state[key as keyof typeof next] !== value,
    );
    if (changed) store.set(next);
    else showIndicator();
  }

  function activate(header: Header): Active {
    const { options, dev = false } = store;
    const limits = resolveLimits(options.limits);
    const recording = createRecording(
      header,
      { options, dev, limits, consent: forCapture(header.info.consent) },
      publish,
    );
    active = { recording, options, maxSeconds: limits.durationSeconds, release: () => {} };
    const cleared = {
      elapsed: 0,
      errorCount: 0,
      failedRequestCount: 0,
      notCaptured: [],
      result: null,
      error: null,
    };
    store.set({ ...cleared, status: "starting" });
    return active;
  }

  /** Says whether the session is still wanted, now that it has the lock. */
  async function lock(session: Active): Promise<boolean> {
    const release = await claimJournal(session.recording.journal.header.id);
    if (release && active === session) return Boolean((session.release = release));
    release?.();
    if (active === session) leave();
    return false;
  }

  function begin(session: Active, ...from: Parameters<Recording["begin"]>): void {
    const { recording } = session;
    recording.begin(...from);
    session.unlisten = stopAll([watchDeparture(recording, leave), field.watch(recording)]);
    session.begun = true;
    publish();
    saver.prefetch();
  }

  /** Makes sure that a session from an earlier page is still this tab's. Until then nothing is written. */
  async function adopt(session: Active): Promise<void> {
    const { journal } = session.recording;
    const release = await claimJournal(journal.header.id, LOCK_WAIT_MS);
    const isOurs = release && !(await isSuperseded(journal.header));
    if (isOurs && active === session) {
      session.release = release;
      journal.header.page++;
      return endReservation(journal.header.id);
    }
    release?.();
    journal.seal();
    if (active !== session) return;
    session.recording.abandon();
    leave();
  }

  async function carryOn(handover: Handover, early?: EarlySignals): Promise<void> {
    runThroughLoad(handover);
    const session = activate(handover.header);
    const { journal, media } = session.recording;
    const { header } = journal;
    const had = sourcesToReopen(header);
    journal.waitFor((session.adoption = adopt(session)));
    for (const entry of handover.entries) journal.put(...entry);
    if (!isFresh(handover)) return journal.commit().then(() => void (active === session && leave()));

    if (had.includes("screen") && !handover.companion)
      header.omissions = withOmission(header.omissions, "screen", "a page load interrupted sharing");
    // At once, so that the app's start-up is not missed while the lock is awaited.
    begin(session, handover, early);
    await session.adoption;
    for (const source of SOURCES) {
      const isOpenable = source === "screen" ? handover.companion : had.includes(source);
      if (isOpenable && active === session) await media.open(source, true);
    }
  }

  function deactivate(): Active | undefined {
    const session = active;
    active = void session?.unlisten?.();
    return session;
  }

  function leave(): void {
    const session = deactivate();
    session?.recording.media.release();
    session?.release();
    session?.onOutcome?.(null);
    store.set({ status: rest() });
  }

  async function discard(): Promise<void> {
    if (active?.adoption) await active.adoption;
    if (store.options.replayBuffer || active?.recording.journal.header.buffer)
      field.withdraw().catch(store.fault);
    if (!active) return saver.discard();
    const { recording, release, onOutcome } = deactivate()!;
    onOutcome?.(null);
    recording.abandon();
    store.set({ status: rest() });
    await recording.journal.remove().finally(release);
  }

  async function stop(): Promise<SaveResult | null> {
    const session = active;
    const hasWidget = [...store.mounts].some((mount) => mount.widget);
    const opensEditor = hasWidget && store.options.openEditorOnStop && !store.state.replay;
    if (!opensEditor || !session?.begun || session.recording.holds.has("review")) return save();
    session.outcome ??= new Promise((resolve) => (session.onOutcome = resolve));
    await session.recording.review("final");
    return session.outcome;
  }

  async function save(): Promise<SaveResult | null> {
    if (active?.adoption) await active.adoption;
    // Before it has begun a new session holds nothing, whereas one from an earlier page holds everything.
    if (active && !active.begun && !active.adoption) return discard().then(() => null);
    const session = deactivate();
    const saving = saver.save(
      session && { ...session, journal: session.recording.journal, complete: session.recording.finish() },
    );
    session?.onOutcome?.(saving);
    return saving;
  }

  return {
    stop,
    discard,
    verify: createVerifier(store, () => active?.recording),
    saveReplay: field.saveReplay,
    track: (name, data) => attempt(() => active?.recording.track(name, data)),
    cancelUpload: async (id) => (await loadOutbox()).cancelUpload(id),
    plan: () => planFor(store),
    recording: () => (active?.begun ? active.recording : undefined),
    pause: async () => void (active?.begun && active.recording.hold("pause")),
    resume: async () => (["pause", "review"] as const).forEach((hold) => active?.recording.lift(hold)),
    downloadZip: async (result) => void (await (await loadSave()).downloadZip(result)),

    async start(options, via = "host") {
      if (store.state.status !== "idle") return;
      // `onClick={start}` passes an event, whose `screen` and the like mean something else.
      const asked: StartOptions =
        options && !("nativeEvent" in options || options instanceof Event) ? options : {};
      const plan = planFor(store);
      const consent = consentFor(plan, asked, via, store.options.media);
      const seconds = asked.replay === false ? undefined : plan.replaySeconds;
      const header = newHeader(consent, Boolean(store.dev), store.options, seconds);
      const session = activate({ ...header, devices: { ...asked.devices } });
      for (const source of SOURCES) {
        if (forCapture(consent)[source] && active === session) await session.recording.media.open(source);
      }
      if (await lock(session)) begin(session);
      if (seconds && asked.remember && active === session) await field.remember(consent);
      // A host without the widget has no other occasion on which old journals expire.
      void tidyShelf();
    },

    async takeOver() {
      const handover = store.state.status === "idle" ? takeHandover() : undefined;
      const { early } = store;
      store.early = void early?.listening.abort();
      if (handover) await carryOn(handover, early);
      const consent = await field.wake();
      if (!consent || store.state.status !== "idle") return;
      const session = activate(
        newHeader(consent, Boolean(store.dev), store.options, planFor(store).replaySeconds),
      );
      if (consent.screen) session.recording.context.omit("screen", "each visit needs a click to share it");
      if (await lock(session)) begin(session);
      void tidyShelf();
    },

    async note(text) {
      if (active?.begun) active.recording.remarks.add(String(text));
    },

    async reopen(source) {
      const { header, entries } = await (await loadReopen()).readSaved(source);
      if (store.state.status !== "idle") return;
      const session = activate(header);
      for (const entry of entries) session.recording.journal.put(...entry);
      if (await lock(session)) begin(session);
    },

    async recover(id, destination) {
      const taken = await takeFromShelf(id);
      if (!taken || store.state.status !== "idle") return taken?.release() ?? null;
      const { header, release } = taken;
      endReservation(id);
      header.recovered ||= header.state === "open";
      return saver.save({ journal: openJournal(header), release, destination });
    },
  };
}
