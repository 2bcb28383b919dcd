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
import { createAppReader, type Reading } from "./app-reader";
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
}

const QUIET_MS = 150;
/** A page that never holds still is read this often. */
const RESTLESS_MS = 900;
const FOLLOW_MS = 3000;
const IDLE_MS = 2000;
const LONGEST_GESTURE_MS = 1000;
/** A drag, a scroll or typing has ended when it has rested for this long. */
const REST_MS = 300;

/** Decides when the app is read: once it has settled after a step, and never while the person is in mid-gesture. */
export function watchStepChanges(context: CaptureContext, follower?: StateFollower): Stop {
  const { steps, changes } = context;
  const startedAt = performance.now();
  const reader = createAppReader(context, follower);
  let latest: Reading | undefined;
  let underWay: Work<Reading> | undefined;
  let followed: Followed | undefined;
  let [heldUntil, busyUntil] = [0, 0];
  let askedAt: number | undefined;
  let cancelRead: Stop | undefined;
  let cancelIdleRead: Stop | undefined;
  let queue = Promise.resolve();
  let isStopped = false;

  function readSoon(): void {
    const now = performance.now();
    askedAt ??= now;
    cancelRead?.();
    const quiet = Math.min(QUIET_MS, askedAt + RESTLESS_MS - now);
    cancelRead = after(Math.max(quiet, heldUntil - now, busyUntil - now), readNow);
  }

  function readNow(): void {
    if (performance.now() < Math.max(heldUntil, busyUntil)) return readSoon();
    askedAt = undefined;
    queue = queue.then(read).catch(fault);
  }

  function readIdle(): void {
    cancelIdleRead = undefined;
    if (!isFollowed()) readNow();
  }

  async function read(): Promise<void> {
    const step = followed;
    const reading = isStopped ? undefined : await finishPaced((underWay = reader.read()));
    // Part of it may have been read after the next gesture began.
    if (!reading || isStopped || (latest && (step !== followed || performance.now() < heldUntil))) return;
    latest = reading;
    if (!step?.before || !isFollowed(RESTLESS_MS)) return;
    step.wasRead = true;
    const described = describe(step, step.before, reading);
    step.action.update(described);
    // One at a time, so that an earlier description never replaces a later one.
    await described;
  }

  async function describe(step: Followed, before: Reading, now: Reading): Promise<Partial<ActionEvent>> {
    const [ran, dialog_stayed] = [new Map(follower?.ran), hasStayed(step.dialog)];
    // State may go on changing with no sign of it on the page.
    if ((await step.comparison?.add(now.state!)) && !isStopped) readSoon();
    return {
      state_changes: await step.comparison?.describe(ran),
      page_changes: toPageChanges(before, now, context.redactor),
      changes_since: step.since < step.t ? step.since : undefined,
      dialog_stayed,
    };
  }

  function isFollowed(graceMs = 0): boolean {
    return Boolean(followed && performance.now() - followed.activeAt < FOLLOW_MS + graceMs);
  }

  function noteBusy(): void {
    busyUntil = performance.now() + REST_MS;
  }

  steps.observe({
    onBegin() {
      // A step that comes before the first reading has ended would have nothing to be compared with.
      latest ??= underWay && finish(underWay);
      heldUntil = performance.now() + LONGEST_GESTURE_MS;
      if (followed?.wasRead) follower?.ran.clear();
    },
    onAction(action, type, t, element) {
      heldUntil = 0;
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
    () => {
      isStopped = true;
      cancelRead?.();
      cancelIdleRead?.();
    },
    reader.stop,
    changes.onMutations(() => {
      // A page that has just loaded is still drawing itself.
      if (isFollowed() || performance.now() - startedAt < FOLLOW_MS) readSoon();
      // So that what the app does by itself is not put down to the next action.
      else if (askedAt === undefined) cancelIdleRead ??= after(IDLE_MS, readIdle);
    }),
    ...["wheel", "touchmove", "dragover"].map((type) => listen(window, type, noteBusy)),
    listen(
      window,
      "pointermove",
      ({ buttons }) => buttons && (heldUntil = performance.now() + LONGEST_GESTURE_MS),
    ),
    listen(window, "input", (event) => {
      if (targetOf(event)?.matches(":read-write")) noteBusy();
      if (!followed?.element?.contains(targetOf(event) ?? null)) return;
      Object.assign(followed, { activeAt: performance.now(), wasRead: false });
      followed.comparison?.prolong();
      readSoon();
    }),
  ]);
}
