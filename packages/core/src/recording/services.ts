import { createRedactor } from "@showtell/redact";
import { createHostContext, type HostContext } from "../capture/host";
import { createAttention } from "../context/attention";
import { createClock, type RunningClock } from "../context/clock";
import type { BaseContext, NoteOmission, Settings } from "../context/context";
import { createInspector } from "../inspect/inspector";
import { locate } from "../inspect/source/locate";
import { openJournal, type Journal } from "../journal/journal";
import type { SessionMeta } from "../journal/session-meta";
import { createMedia, type Media } from "../media/media";
import { messageOf } from "../platform/guard";
import { readRedactedStorage } from "../privacy/page-credentials";
import { createPrivateElements } from "../privacy/private-elements";
import { createTypedShapes } from "../privacy/typed-shapes";
import { createRemarks, type Remarks, type Shoot } from "../remarks/remarks";
import { createVoice, type Voice } from "../remarks/voice/voice";
import type { ScreenshotSetup } from "../screenshots/screenshots";
import { createEventLog, type EventLog } from "./event-log";
import { countingCuts } from "./limits";

/** What one page's share of a session is recorded with. */
export interface Services {
  context: BaseContext;
  /** The same as the context's, with its controls. */
  clock: RunningClock;
  journal: Journal;
  log: EventLog;
  media: Media;
  remarks: Remarks;
  voice: Voice;
  host: HostContext;
  /** Absent unless screenshots were agreed to. */
  screenshots?: ScreenshotSetup;
}

interface Listeners {
  /** There is something to write. */
  onEvent(): void;
  onMediaChange(): void;
  /** Takes a remark's pictures. */
  shoot: Shoot;
}

/** Builds them, and connects them to each other. None of them is running yet. */
export function createServices(meta: SessionMeta, settings: Settings, listeners: Listeners): Services {
  const { options, consent } = settings;
  const redactor = createRedactor(options.privacy);
  // For the credentials that this finds, before the first address is noted.
  if (consent.app_data) readRedactedStorage(redactor);
  const noteOmission: NoteOmission = (what, why, count) =>
    journal.edit.noteOmission(what, redactor.excerpt(why, 200), count);
  const journal = openJournal(meta, {
    onWriteFailure: (error) =>
      noteOmission(
        "storage",
        `held in memory, so a reload or crash loses it: ${messageOf(error) || "storage failed"}`,
      ),
    onErased: () => noteOmission("records", `the site's storage was cleared at ${meta.t.toFixed(1)} s`),
  });
  const clock = createClock(meta.t, (duration_ms) => {
    log.emit({ type: "gap", reason: "sleep", duration_ms });
    // The media start afresh, so that they skip the same time as the clock.
    void media.halt();
    media.run();
  });
  const log = createEventLog({
    clock,
    journal,
    redactor,
    settings,
    noteOmission,
    onChange: listeners.onEvent,
    beforeFlush: () => shapes?.revise(),
  });
  const privacy = createPrivateElements(options.privacy?.selectors ?? [], consent.typed_values, redactor);
  const shapes = consent.typed_values ? undefined : createTypedShapes(privacy, redactor);
  const media = createMedia({
    journal,
    clock,
    noteOmission,
    settings,
    privacy,
    onChange: listeners.onMediaChange,
  });
  const context: BaseContext = {
    clock,
    emit: log.emit,
    noteOmission,
    settings,
    privacy,
    redactor: countingCuts(redactor, settings.limits, noteOmission),
    shapes,
    inspector: createInspector(privacy, redactor, options.sourceLink === false ? undefined : locate),
    attention: createAttention(clock),
    meta,
  };
  const { awaitBeforeSaving } = log;
  const remarks = createRemarks(context, { journal, awaitBeforeSaving, shoot: listeners.shoot });

  return {
    context,
    clock,
    journal,
    log,
    media,
    remarks,
    voice: createVoice(context, remarks, { level: media.level, shoot: listeners.shoot }),
    host: createHostContext(context, journal.edit),
    screenshots: consent.screenshots
      ? { journal, tabStream: media.tabStream, awaitBeforeSaving, pins: remarks.pins }
      : undefined,
  };
}
