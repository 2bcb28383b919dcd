import type { StepChanges } from "@showtell/analysis";
import type { ActionEvent } from "@showtell/format";
import { finish, type Work } from "@showtell/redact";
import type { Emitted } from "../context/context";
import { DIALOGS } from "../inspect/surroundings";
import { closestAcross, targetOf } from "../platform/dom";
import { finishPaced } from "../platform/finish-paced";
import { fault } from "../platform/guard";
import { after, listen } from "../platform/native";
import { stopAll, type Stop } from "../platform/stop";
import type { Comparison } from "../state/comparison";
import type { StateFollower } from "../state/follow";
import type { Ran } from "../state/read";
import { createAppReader, type Reading } from "./app-reader";
import { watchCauses } from "./causes";
import { noteFed, withoutFed, type Fed } from "./fed-changes";
import type { CaptureContext } from "./source";
import { hasStayed, toPageChanges } from "../inspect/text-changes";

/** The latest action, for as long as what changes is its doing. */
interface Followed {
  action: Emitted<ActionEvent>;
  before?: Reading;
  comparison?: Comparison;
  /** The `t` of the first action since `before`. */
  since: number;
  t: number;
  /** When it, or the typing that it is, last went on. */
  activeAt: number;
  element?: Element;
  dialog: Element | null;
  wasRead?: boolean;
  isDisturbed?: boolean;
}

const QUIET_MS = 150;
/** A page that never holds still is read this often. */
const RESTLESS_MS = 900;
const FOLLOW_MS = 3000;
const IDLE_MS = 2000;
const LONGEST_GESTURE_MS = 1000;
/** A drag, a scroll or typing has ended when it has rested for this long. */
const REST_MS = 300;
/** Each says whether a button is down. An HTML drag and a touch that scrolls end with no `pointerup`. */
const POINTER_EVENTS = ["pointerdown", "pointermove", "pointerup", "dragend", "touchend"];

/** Decides when the app is read: once it has settled after a step, and never while the person is in mid-gesture. */
export function watchStepChanges(context: CaptureContext, follower?: StateFollower): Stop {
  const { steps, changes, page } = context;
  const startedAt = performance.now();
  const reader = createAppReader(context, follower);
  const causes = watchCauses(context);
  const fed: Fed = new Set();
  let latest: Reading | undefined;
  let underWay: Work<Reading> | undefined;
  let followed: Followed | undefined;
  let [heldUntil, busyUntil] = [0, 0];
  let isDown = false;
  /** When the text last changed outside a gesture, or 0 if it has been read since. */
  let changedAt = 0;
  let askedAt: number | undefined;
  let cancelRead: Stop | undefined;
  let cancelIdleRead: Stop | undefined;
  let describing: Promise<unknown> = Promise.resolve();
  let isStopped = false;

  function readSoon(): void {
    const now = performance.now();
    askedAt ??= now;
    cancelRead?.();
    cancelRead = after(Math.min(QUIET_MS, askedAt + RESTLESS_MS - now), readNow);
  }

  function readNow(): void {
    askedAt = undefined;
    if (isStopped) return;
    if (isInGesture() || underWay) return readSoon();
    read().catch(fault);
  }

  function readIdle(): void {
    cancelIdleRead = undefined;
    if (!isFollowed()) readNow();
  }

  async function read(): Promise<void> {
    const step = followed;
    const reading = await finishPaced((underWay = reader.read())).finally(() => (underWay = undefined));
    // Part of it may have been read after the next gesture began.
    if (reading && !isStopped && step === followed && !isInGesture()) take(reading);
  }

  function take(reading: Reading): void {
    const [earlier, step] = [latest, followed];
    // One at a time, so that an earlier description never replaces a later one.
    if (earlier && isFed())
      describing = describing.then(async () => noteFed(fed, await compare(earlier, reading))).catch(fault);
    if (step?.before && isFollowed(RESTLESS_MS)) {
      step.wasRead = true;
      step.isDisturbed ||= causes.arrivedAt > 0;
      const described = describe(step, reading);
      step.action.update(described);
      describing = described.catch(fault);
    }
    latest = reading;
    causes.hasOwn = false;
    causes.arrivedAt = changedAt = 0;
  }

  async function describe(
    { before, comparison, dialog, isDisturbed, since, t }: Followed,
    now: Reading,
  ): Promise<Partial<ActionEvent>> {
    const [ran, dialog_stayed] = [new Map(follower?.ran), hasStayed(dialog)];
    await describing;
    return {
      ...withoutFed(fed, await compare(before!, now, comparison, ran), isDisturbed),
      changes_since: since < t ? since : undefined,
      dialog_stayed,
    };
  }

  async function compare(
    before: Reading,
    now: Reading,
    comparison = follower?.compareWith(before.state!),
    ran: Ran = new Map(),
  ): Promise<StepChanges> {
    // State may go on changing with no sign of it on the page.
    if ((await comparison?.add(now.state!)) && isFollowed()) readSoon();
    return {
      state_changes: await comparison?.describe(ran),
      page_changes: toPageChanges(before, now, context.redactor),
    };
  }

  /** Whether only a socket or a poll accounts for what has changed since the latest reading. */
  function isFed(): boolean {
    return !causes.hasOwn && causes.arrivedAt > Math.max(0, changedAt - REST_MS);
  }

  function isInGesture(): boolean {
    return isDown || performance.now() < Math.max(heldUntil, busyUntil);
  }

  function isFollowed(graceMs = 0): boolean {
    return Boolean(followed && performance.now() - followed.activeAt < FOLLOW_MS + graceMs);
  }

  function noteBusy(): void {
    busyUntil = performance.now() + REST_MS;
    causes.noteGesture();
  }

  steps.observe({
    onBegin() {
      // A step needs a reading to be compared with, and one that has what the app has done by itself.
      if (!latest || (changedAt && !isInGesture() && (isFed() || !isFollowed())))
        take((underWay && finish(underWay)) ?? finish(reader.read()));
      causes.noteGesture();
      heldUntil = performance.now() + LONGEST_GESTURE_MS;
      if (followed?.wasRead) follower?.ran.clear();
    },
    onAction(action, type, t, element) {
      heldUntil = 0;
      // A native menu keeps the release to itself.
      isDown &&= !/select|click/.test(type);
      causes.noteGesture();
      if (type !== "input" && type !== "wheel") busyUntil = 0;
      readSoon();
      if ((type === "scroll" || type === "resize" || type === "hover") && isFollowed()) return;
      const since =
        !followed || followed.wasRead ? t : followed.before === latest ? followed.since : followed.t;
      const dialog = element ? closestAcross(element, DIALOGS) : null;
      if (dialog && dialog === followed?.dialog && !followed.wasRead)
        followed.action.update({ dialog_stayed: true });
      const comparison = latest?.state && follower?.compareWith(latest.state);
      followed = {
        action,
        before: latest,
        comparison,
        since,
        t,
        activeAt: performance.now(),
        element,
        dialog,
      };
    },
  });
  readNow();

  return stopAll([
    () => void (isStopped = true),
    reader.stop,
    causes.stop,
    changes.onMutations((records) => {
      if (!isInGesture() && records.some(({ attributeName }) => !attributeName))
        changedAt = performance.now();
      // A page that has just loaded is still drawing itself.
      if (isFollowed() || performance.now() - startedAt < FOLLOW_MS) readSoon();
      // So that what the app does by itself is not put down to the next action.
      else if (askedAt === undefined) cancelIdleRead ??= after(IDLE_MS, readIdle);
    }),
    ...["wheel", "touchmove", "dragover"].map((type) => listen(window, type, noteBusy)),
    page.eachWindow((view) =>
      stopAll(
        POINTER_EVENTS.map((type) =>
          listen(view, type, (event) => (isDown = (event as MouseEvent).buttons > 0)),
        ),
      ),
    ),
    // The person has gone Back or Forward.
    listen(window, "popstate", () => performance.now() > causes.ownUntil && (followed = undefined)),
    listen(window, "input", (event) => {
      if (targetOf(event)?.matches(":read-write")) noteBusy();
      if (!followed?.element?.contains(targetOf(event) ?? null)) return;
      Object.assign(followed, { activeAt: performance.now(), wasRead: false });
      followed.comparison?.prolong();
      readSoon();
    }),
  ]);
}
