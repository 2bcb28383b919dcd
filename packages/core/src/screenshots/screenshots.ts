import type { Box, Remark } from "@showtell/format";
import type { Emitted, PageContext } from "../context/context";
import type { Inspection } from "../inspect/inspector";
import type { Journal, ShotKind } from "../journal/journal";
import { SHOT_KINDS } from "../journal/session-meta";
import { grow } from "../platform/boxes";
import { boxOf } from "../platform/dom";
import { messageOf } from "../platform/guard";
import { after, sleep, within } from "../platform/native";
import { hasBeenForbidden } from "../platform/own-fetch";
import type { Stop } from "../platform/stop";
import type { Pin } from "../remarks/remarks";
import { createDrawnFrames } from "./drawn-frames";
import type { Frame, FrameSource } from "./frame";
import { loadCloseUp } from "./lazy";
import { createTabFrames } from "./tab-frames";

export interface ScreenshotSetup {
  journal: Journal;
  tabStream(): MediaStream | undefined;
  pins(): Pin[];
  /** Makes saving wait a little for this. */
  awaitBeforeSaving(work: Promise<unknown>, what: string): void;
}

type Marked = Pick<Remark, "id" | "region" | "strokes">;

export interface Screenshots {
  /** Holds the view as it is now. Call the result if the gesture turns out to be an action. */
  prepare(inspection?: Inspection): (action: Pick<Emitted, "id">, type: string) => void;
  /** Takes the latest action's "after" frame again, at most this many times. */
  refresh(maxRetakes?: number): void;
  /** Takes the page and a crop for a remark, once its pin is showing. Resolves once the crop is stored. */
  takeFor(remark: Marked, element?: Element): Promise<unknown>;
  /** Takes the frame that is still due, for when the recording is about to stop. */
  finish(): Promise<void>;
  stop: Stop;
}

type Context = Pick<PageContext, "page" | "changes" | "privacy" | "redactor" | "settings" | "noteOmission">;

const SETTLE_MS = 400;
/** Drawing waits until the app has handled the gesture. */
const OFF_PATH_MS = 30;
const FOLLOW_MS = 10_000;
const RETAKES = 3;
const MAX_BACKLOG = 9;
/** Held frames come out of a small pool that the video needs too. */
const HOLD_MS = 3000;
const ENCODE_TIMEOUT_MS = 8000;
const CLOSE_UP_MS = 3000;
const CROP_MARGIN = 8;

export function createScreenshots(
  context: Context,
  { journal, tabStream, awaitBeforeSaving, pins }: ScreenshotSetup,
): Screenshots {
  const { noteOmission, settings } = context;
  const { counts } = journal.meta;
  let current: { stream?: MediaStream; frames: FrameSource } | undefined;
  let held: { frame?: Frame; cancel: Stop } | undefined;
  let due: { owner: number; crop?: Element; takes: number; until: number; cancel?: Stop } | undefined;
  let remarkShots: Promise<unknown> = Promise.resolve();
  let backlog = 0;
  let stopped = false;

  function frames(): FrameSource {
    const stream = tabStream();
    if (current && current.stream === stream) return current.frames;
    current?.frames.stop();
    current = {
      stream,
      frames: stream ? createTabFrames(stream, context) : createDrawnFrames(context, pins),
    };
    return current.frames;
  }

  async function store(
    owner: number,
    kind: ShotKind,
    frame: Frame,
    area?: Box,
    isRetake = false,
  ): Promise<void> {
    const { screenshots: limit } = settings.limits;
    if (backlog >= MAX_BACKLOG)
      return noteOmission("screenshots", "actions came faster than they could be taken", 1);
    if (!isRetake && counts.screenshots >= limit)
      return noteOmission("screenshots", `over the limit of ${limit}`, 1);
    if (!isRetake) journal.edit.count("screenshots");
    if (!current?.stream)
      noteOmission("pixels", "screenshots without tab sharing are redrawn from the DOM, and approximate");
    backlog++;
    const shot = await within(ENCODE_TIMEOUT_MS, frame.encode(area)).finally(() => backlog--);
    if (shot)
      journal.put("shot", owner * SHOT_KINDS.length + SHOT_KINDS.indexOf(kind), { owner, kind, ...shot });
    else noteOmission("screenshots", shot === null ? "the element was off screen" : "encoding timed out", 1);
  }

  function run(work: Promise<unknown>): Promise<unknown> {
    const safe = work.catch((error: unknown) => noteOmission("screenshots", messageOf(error), 1));
    awaitBeforeSaving(safe, "screenshots");
    return safe;
  }

  /** Resolves once the frame is taken; encoding goes on after that. */
  async function takeDue(taken?: Frame): Promise<void> {
    const shot = due;
    if (!shot?.cancel) return;
    shot.cancel();
    shot.cancel = undefined;
    await sleep(OFF_PATH_MS);
    // What is on screen after a pause, or on a denied route, is not ours to take.
    const frame = taken ?? (stopped ? undefined : await frames().fresh());
    if (!frame) return stopped ? undefined : noteOmission("screenshots", "no frame was available", 1);
    const isRetake = shot.takes++ > 0;
    if (!isRetake || counts.screenshots < settings.limits.screenshots) {
      void run(store(shot.owner, "after", frame, undefined, isRetake));
    }
    if (!isRetake && shot.crop?.isConnected)
      void run(store(shot.owner, "element", frame, grow(boxOf(shot.crop), CROP_MARGIN)));
    frame.close();
  }

  async function takeFor({ id, region, strokes }: Marked, element?: Element): Promise<void> {
    // The painter draws the pin itself, and leaves out the note's card.
    await sleep(tabStream() ? SETTLE_MS : OFF_PATH_MS);
    const frame = stopped ? undefined : await frames().fresh();
    if (!frame) return noteOmission("screenshots", "no frame was available", 1);
    const area = region ?? (element?.isConnected ? boxOf(element) : undefined);
    const closeUp = element && !region && !strokes && !current?.stream ? await closeUpOf(element) : undefined;
    const cropped = area && run(store(id, "element", closeUp ?? frame, grow(area, CROP_MARGIN)));
    void run(store(id, "after", frame));
    frame.close();
    await cropped;
  }

  async function closeUpOf(element: Element): Promise<Frame | undefined> {
    if (hasBeenForbidden()) return undefined;
    const drawing = loadCloseUp()?.then(({ drawCloseUp }) =>
      stopped ? undefined : drawCloseUp(element, context),
    );
    return drawing && within(CLOSE_UP_MS, drawing).catch(() => undefined);
  }

  function schedule(): void {
    due!.cancel?.();
    due!.cancel = after(SETTLE_MS, () => run(takeDue()));
  }

  function letGo(): void {
    held?.cancel();
    held?.frame?.close();
    held = undefined;
  }

  void run(
    frames()
      .fresh()
      .then((frame) => frame?.close()),
  );

  return {
    prepare(inspection) {
      // The view before this action is also the view after the last one.
      const last = due?.cancel && frames().instant();
      if (last) void run(takeDue(last));
      letGo();
      const mine = (held = { frame: frames().instant(), cancel: after(HOLD_MS, letGo) });

      return ({ id: owner }, type) => {
        const before = held === mine ? mine.frame : undefined;
        const crop = type === "click" || type === "check" ? inspection : undefined;
        if (held === mine) {
          mine.cancel();
          held = undefined;
        }
        void run(takeDue());
        due = {
          owner,
          crop: before ? undefined : crop?.element,
          takes: 0,
          until: performance.now() + FOLLOW_MS,
        };
        schedule();
        if (!before) return;
        void run(
          sleep(OFF_PATH_MS).then(() => {
            void run(store(owner, "before", before));
            if (crop) void run(store(owner, "element", before, grow(crop.info.box, CROP_MARGIN)));
            before.close();
          }),
        );
      };
    },
    refresh(maxRetakes = RETAKES) {
      if (!due) return;
      if (maxRetakes === Infinity) due.until = performance.now() + FOLLOW_MS;
      if (due.takes <= maxRetakes && performance.now() < due.until) schedule();
    },
    takeFor: (remark, element) => (remarkShots = run(takeFor(remark, element))),
    finish: async () => void (await within(1500, Promise.all([run(takeDue()), remarkShots]))),
    stop() {
      stopped = true;
      letGo();
      due?.cancel?.();
      due = undefined;
      current?.frames.stop();
    },
  };
}
