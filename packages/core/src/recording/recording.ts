import { recallSubmitted } from "@showtell/analysis/redact/known-secrets";
import { createRedactor } from "@showtell/analysis/redact/redactor";
import type { EventOf } from "@showtell/format";
import type { BaseContext, NoteOmission, Settings } from "../context/context";
import type { EarlySignals } from "../platform/early-errors";
import { createHostContext } from "../capture/host";
import { loadKind, watchAddress, type AddressChange } from "../capture/navigation";
import { startCapture, type Capture } from "../capture/sources";
import { createInspector } from "../inspect/inspector";
import { isMediumErased, mediumOf } from "../journal/edits";
import { SOURCES, type Header } from "../journal/session-meta";
import { openJournal, type Journal } from "../journal/journal";
import { createMedia, type Media } from "../media/media";
import { isDeniedRoute } from "../privacy/denied-routes";
import { readRedactedStorage } from "../privacy/page-credentials";
import { createPrivateElements } from "../privacy/private-elements";
import { createAttention } from "../context/attention";
import { createRemarks, type Remarks } from "../remarks/remarks";
import { createVoice } from "../remarks/voice/voice";
import { messageOf } from "../platform/guard";
import { after, every } from "../platform/native";
import { stopAll, type Stop } from "../platform/stop";
import { createClock } from "../context/clock";
import { createEventLog } from "./event-log";
import { isRestored, type Handover } from "./handover";
import { countingCuts } from "./limits";
import { withOmission } from "./new-session";

/** A reason for time to stand still. */
export type Hold = "pause" | "denied_route" | "review";

/** One page's share of a session. */
export interface Recording {
  context: BaseContext;
  journal: Journal;
  media: Media;
  remarks: Remarks;
  holds: ReadonlySet<Hold>;
  begin(from?: Handover, early?: EarlySignals): void;
  hold(reason: Hold): void;
  lift(reason: Hold): void;
  /** Holds it for review. A `final` review also ends the tracks. */
  review(kind: NonNullable<Header["review"]>): Promise<void>;
  /** Resolves once what a held recording was still waiting for is in the journal, or is overdue. */
  settle(): Promise<void>;
  /** The same for a recording that goes on, apart from its media. */
  catchUp(): Promise<void>;
  track(name: unknown, data: unknown): void;
  /** Where the page last was while it was recorded. Redacted. */
  address(): string;
  /** Writes what there is, now. */
  checkpoint(): void;
  /** Stops at once, for a page that is going or a session that is discarded. */
  abandon(): Handover;
  /** Stops, and resolves once everything is in the journal. */
  finish(): Promise<void>;
}

const TICK_MS = 250;
/** While nothing happens, only the time is to be written. */
const QUIET_WRITE_MS = 750;
/** A router changes the address first, and takes the denied page off the screen a moment later. */
const LEAVE_ROUTE_MS = 500;

export function createRecording(header: Header, settings: Settings, onUpdate: () => void): Recording {
  const { options, consent } = settings;
  const redactor = createRedactor(options.privacy);
  // For the credentials that this finds, before the first address is noted.
  if (consent.app_data) readRedactedStorage(redactor);
  const omit: NoteOmission = (what, why, count) => {
    header.omissions = withOmission(header.omissions, what, redactor.excerpt(why, 200), count);
  };
  const journal = openJournal(header, {
    onWriteFailure: (error) =>
      omit(
        "storage",
        `held in memory, so a reload or crash loses it: ${messageOf(error) || "storage failed"}`,
      ),
    onErased: () => omit("records", `the site's storage was cleared at ${header.t.toFixed(1)} s`),
  });
  const clock = createClock(header.t, (duration_ms) => {
    log.emit({ type: "gap", reason: "sleep", duration_ms });
    // The media start afresh, so that they skip the same time as the clock.
    void media.halt();
    media.run();
  });
  const log = createEventLog({ clock, journal, redactor, settings, omit, onChange: checkpointSoon });
  const privacy = createPrivateElements(options.privacy?.selectors ?? [], consent.typed_values, redactor);
  const media = createMedia({ journal, clock, omit, settings, privacy, onChange: onMediaChange });
  const inspector = createInspector(privacy, redactor, options.sourceLink !== false);
  const context: BaseContext = {
    clock,
    emit: log.emit,
    omit,
    settings,
    privacy,
    redactor: countingCuts(redactor, settings.limits, omit),
    inspector,
    attention: createAttention(clock),
  };
  const remarks = createRemarks(context, {
    journal,
    track: log.track,
    shoot: (remark, element) => capture?.screenshots?.takeFor(remark, element),
  });
  const voice = createVoice(context, remarks);
  const host = createHostContext(context, header);
  const shots = consent.screenshots
    ? { journal, tabStream: media.tabStream, track: log.track, pins: remarks.pins }
    : undefined;

  const holds = new Set<Hold>();
  let capture: Capture | undefined;
  let gap: { reason: EventOf<"gap">["reason"]; since: number; filmedMs?: number } | undefined;
  let lastAddress = header.info.url;
  let stopWatching: Stop | undefined;
  let cancelLift: Stop | undefined;
  let cancelCheckpoint: Stop | undefined;

  const isDenied = (): boolean => isDeniedRoute(options.privacy?.denyRoutes ?? [], location.href);

  function onMediaChange(): void {
    voice.follow(Boolean(capture) && media.has("microphone"));
    onUpdate();
  }

  function noteTime(): void {
    if (header.review === "final") return;
    header.t = clock.now();
    header.endedAt = Date.now();
    host.refresh();
  }

  function noteAddress(kind: AddressChange["kind"], always = false): void {
    const [from, to] = [lastAddress, redactor.excerpt(location.href, 2000)];
    lastAddress = to;
    if (always || from !== to) log.emit({ type: "navigation", kind, from, to });
  }

  function run(early?: EarlySignals): void {
    if (capture || holds.size || !stopWatching) return;
    if (gap)
      log.emit({
        type: "gap",
        reason: gap.reason,
        duration_ms: Date.now() - gap.since - (gap.filmedMs ?? 0),
      });
    if (gap?.reason === "page_load") noteAddress(isRestored(gap.since) ? "traverse" : loadKind(), true);
    else noteAddress("push");
    gap = undefined;
    // Capture comes first: it blurs what must not be in the video.
    capture = startCapture(context, shots, early);
    clock.run();
    media.run();
    voice.follow(media.has("microphone"));
  }

  function halt(): Promise<void> {
    voice.follow(false);
    capture = void capture?.stop();
    clock.halt();
    noteTime();
    return media.halt();
  }

  function hold(reason: Hold): void {
    holds.add(reason);
    gap ??= { reason: reason === "review" ? "pause" : reason, since: Date.now() };
    void halt();
    onUpdate();
  }

  function lift(reason: Hold): void {
    if (reason === "review") {
      if (header.review !== "held") return;
      delete header.review;
      for (const source of SOURCES) if (isMediumErased(header, mediumOf(header, source))) media.close(source);
    }
    holds.delete(reason);
    run();
    onUpdate();
  }

  function onAddressChange({ kind }: AddressChange): void {
    cancelLift?.();
    if (isDenied()) hold("denied_route");
    else if (holds.has("denied_route")) cancelLift = after(LEAVE_ROUTE_MS, () => lift("denied_route"));
    else if (capture) noteAddress(kind, true);
  }

  function checkpoint(): void {
    noteTime();
    log.flush();
    cancelCheckpoint = void cancelCheckpoint?.();
    void journal.commit();
  }

  /** In a hidden tab the tick may come once a minute, but a single timer still fires within a second. */
  function checkpointSoon(): void {
    if (stopWatching) cancelCheckpoint ??= after(TICK_MS, checkpoint);
  }

  function end(): Promise<void> {
    stopWatching = void stopWatching?.();
    const halted = halt();
    media.release();
    return halted;
  }

  return {
    context,
    journal,
    media,
    remarks,
    holds,
    hold,
    lift,
    checkpoint,
    address: () => lastAddress,
    track: (name, data) => void (capture && host.track(name, data)),
    async catchUp() {
      await capture?.finish();
      await log.settle();
    },
    begin(from, early) {
      if (from) {
        gap = { reason: "page_load", since: from.leftAt, filmedMs: from.filmedMs };
        lastAddress = from.address;
        recallSubmitted(redactor.secrets, from.maskedFields ?? [], location.search);
        if (from.paused) holds.add("pause");
      } else if (!header.copyOf) header.info.started_at = new Date().toISOString();
      if (header.review) holds.add("review");
      stopWatching = stopAll([
        () => cancelLift?.(),
        () => cancelCheckpoint?.(),
        watchAddress(onAddressChange),
        every(TICK_MS, () => {
          if (Date.now() - header.updatedAt < QUIET_WRITE_MS && !journal.unwritten().length) noteTime();
          else checkpoint();
          onUpdate();
        }),
      ]);
      if (isDenied()) hold("denied_route");
      run(early);
      checkpoint();
    },

    async review(kind) {
      await voice.finish();
      await capture?.finish();
      if (!stopWatching) return;
      noteTime();
      if (header.review !== "final") header.review = kind;
      hold("review");
      remarks.caption("");
      if (kind === "final") media.release();
    },
    async settle() {
      await Promise.all([media.halt(), log.settle()]);
      await journal.commit();
    },
    abandon() {
      void end();
      log.flushLast();
      return {
        header,
        entries: journal.unwritten(),
        address: lastAddress,
        maskedFields: [...redactor.secrets.fieldNames],
        paused: holds.has("pause"),
        leftAt: Date.now(),
      };
    },
    async finish() {
      await voice.finish();
      await capture?.finish();
      stopWatching = void stopWatching?.();
      // Before the tracks are ended, which would cut off the frames that are still being encoded.
      await halt();
      await end();
      // Closing waits for details, and the tab may not last that long.
      log.flush();
      void journal.commit();
      await log.close();
      header.state = "stopped";
      await journal.commit();
    },
  };
}
