import type { BaseContext, Settings } from "../context/context";
import { isMediumErased, mediumOf } from "../journal/edits";
import type { Journal } from "../journal/journal";
import { SOURCES, type SessionMeta } from "../journal/session-meta";
import type { Media } from "../media/media";
import type { EarlySignals } from "../platform/early-errors";
import type { Stop } from "../platform/stop";
import type { Remarks } from "../remarks/remarks";
import { createCheckpoints } from "./checkpoints";
import type { Handover } from "./handover";
import { createPauseControl, type PauseReason } from "./pause-control";
import { createRouteLog } from "./route-log";
import { createServices } from "./services";
import type { EventLog } from "./event-log";
import { requestWorker } from "../dev-server/lazy";

/** One page's share of a session. */
export interface Recording {
  context: BaseContext;
  journal: Journal;
  log: Pick<EventLog, "restore" | "forward" | "flush" | "awaitBeforeSaving">;
  media: Media;
  remarks: Remarks;
  pauseReasons: ReadonlySet<PauseReason>;
  begin(from?: Handover, early?: EarlySignals): void;
  /** Time stands still for as long as any reason is left. */
  pause(reason: PauseReason): void;
  resume(reason: PauseReason): void;
  /** Adds a note that is still being typed, and gives it a moment to get its details and pictures. */
  finishNote(): Promise<unknown>;
  /** Pauses it for review. A `final` review also ends the tracks. */
  review(kind: NonNullable<SessionMeta["review"]>): Promise<void>;
  /** Resolves once what a paused recording was still waiting for is in the journal, or is overdue. */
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

export function createRecording(meta: SessionMeta, settings: Settings, onUpdate: () => void): Recording {
  const services = createServices(meta, settings, {
    onEvent: () => checkpoints.writeSoon(),
    onMediaChange() {
      voice.follow(Boolean(control.capture()) && media.has("microphone"));
      onUpdate();
    },
    shoot: (remark, element) => control.capture()?.screenshots?.takeFor(remark, element),
  });
  const { context, journal, log, media, remarks, voice, host } = services;
  const { secrets, privateText } = context.redactor;
  const checkpoints = createCheckpoints(services);
  const routes = createRouteLog(context, meta.info.url);
  const control = createPauseControl(services, routes, { onHalt: checkpoints.noteTime, onChange: onUpdate });
  const { pauseReasons } = control;
  let stopTicking: Stop | undefined;

  /** Takes the words and the screenshot that are still to come. */
  async function takeWhatIsDue(): Promise<void> {
    await Promise.all([remarks.interrupt(), voice.finish()]);
    await control.capture()?.finish();
  }

  function end(): Promise<void> {
    stopTicking?.();
    stopTicking = undefined;
    return control.close();
  }

  return {
    context,
    journal,
    log,
    media,
    remarks,
    pauseReasons,
    pause: control.pause,
    finishNote: () => remarks.interrupt(() => control.capture()?.finish()),
    checkpoint: checkpoints.write,
    address: routes.address,
    track(name, data) {
      if (control.capture()) host.track(name, data);
    },

    begin(from, early) {
      if (from) {
        secrets.adopt(from.fingerprints?.secrets ?? []);
        privateText.adopt(from.fingerprints?.privateText ?? []);
        routes.continueFrom(from);
        if (from.paused) pauseReasons.add("pause");
      } else if (!meta.review) journal.edit.describe({ started_at: new Date().toISOString() });
      if (meta.review) pauseReasons.add("review");
      if (!meta.review && !settings.looksBack) requestWorker("storing");
      stopTicking = checkpoints.start(onUpdate);
      control.open(early);
      if (control.capture()) early?.tracked.forEach(([name, data]) => host.track(name, data));
      checkpoints.write();
    },

    async review(kind) {
      await takeWhatIsDue();
      if (!stopTicking) return;
      checkpoints.noteTime();
      if (meta.review !== "final") journal.edit.setReview(kind);
      control.pause("review");
      remarks.caption("");
      if (kind === "final") media.release();
    },

    resume(reason) {
      if (reason === "review") {
        if (meta.review !== "held") return;
        journal.edit.setReview(undefined);
        for (const source of SOURCES) if (isMediumErased(meta, mediumOf(meta, source))) media.close(source);
      }
      control.resume(reason);
    },

    async catchUp() {
      await remarks.interrupt();
      await control.capture()?.finish();
      await log.settle();
    },

    async settle() {
      await Promise.all([media.halt(), log.settle()]);
      await journal.commit();
    },

    abandon() {
      void end();
      media.release();
      log.flushLast();
      return {
        header: meta,
        entries: journal.unwritten(),
        address: routes.address(),
        fingerprints: { secrets: secrets.fingerprints(), privateText: privateText.fingerprints() },
        paused: pauseReasons.has("pause"),
        leftAt: Date.now(),
      };
    },

    async finish() {
      await takeWhatIsDue();
      // Before the tracks are ended, which would cut off the frames that are still being encoded.
      await end();
      media.release();
      // Closing waits for details, and the tab may not last that long.
      log.flush();
      void journal.commit();
      await log.close();
      journal.edit.markStopped();
      await journal.commit();
    },
  };
}
