import type { ActionEvent } from "@showtell/format";
import { finish, type Work } from "@showtell/redact";
import type { Emitted } from "../context/context";
import { readLines } from "../inspect/outline";
import { DIALOGS } from "../inspect/surroundings";
import { closestAcross, currentRoute, isVisible, targetOf } from "../platform/dom";
import { finishPaced } from "../platform/finish-paced";
import { fault } from "../platform/guard";
import { after, listen } from "../platform/native";
import { stopAll, type Stop } from "../platform/stop";
import { readState, type State } from "../state/read";
import {
  compareStates,
  MAX_STATE_CHANGES,
  toPageChanges,
  toStateChanges,
  type Change,
  type Page,
} from "../state/step-changes";
import { watchPiniaActions } from "../state/vue";
import type { CaptureContext } from "./source";

/** The app at one moment. It stays in memory, and only what differs between two is redacted and stored. */
interface Reading extends Page {
  state: State;
}

/** The latest action, for as long as what changes is its doing. */
interface Followed {
  action: Emitted<ActionEvent>;
  before?: Reading;
  /** The `t` of the first action since `before`. */
  since: number;
  t: number;
  /** When it, or the typing that it is, last went on. */
  activeAt: number;
  element?: Element;
  dialog: Element | null;
  wasRead?: boolean;
  /** In how many readings each path has changed. */
  counts: Map<string, number>;
}

const QUIET_MS = 150;
/** A page that never holds still is read this often. */
const RESTLESS_MS = 900;
const FOLLOW_MS = 3000;
const IDLE_MS = 2000;
const LONGEST_GESTURE_MS = 1000;
/** A value that differs in this many readings, with nothing done between them, changes by itself. */
const RESTLESS_READINGS = 3;

export function watchStepChanges(context: CaptureContext): Stop {
  const { steps, changes, privacy, redactor, noteOmission } = context;
  const startedAt = performance.now();
  const restless = new Set<string>();
  let ran = new Map<string, string[]>();
  let latest: Reading | undefined;
  let underWay: Work<Reading> | undefined;
  let followed: Followed | undefined;
  let heldUntil = 0;
  let askedAt: number | undefined;
  let cancelRead: Stop | undefined;
  let cancelIdleRead: Stop | undefined;
  let queue = Promise.resolve();
  let isStopped = false;

  function* readApp(): Work<Reading> {
    const { lines } = yield* readLines(document.body ?? document.documentElement, privacy);
    return {
      address: currentRoute(),
      lines,
      state: yield* readState(context, ran),
    };
  }

  function readSoon(): void {
    const now = performance.now();
    askedAt ??= now;
    cancelRead?.();
    const quiet = Math.min(QUIET_MS, askedAt + RESTLESS_MS - now);
    cancelRead = after(Math.max(quiet, heldUntil - now), readNow);
  }

  function readNow(): void {
    askedAt = undefined;
    queue = queue.then(read).catch(fault);
  }

  function readIdle(): void {
    cancelIdleRead = undefined;
    if (!isFollowed()) readNow();
  }

  async function read(): Promise<void> {
    const step = followed;
    const reading = isStopped ? undefined : await finishPaced((underWay = readApp()));
    // Part of it may have been read after the next gesture began.
    if (!reading || isStopped || (latest && (step !== followed || performance.now() < heldUntil))) return;
    const previous = latest;
    latest = reading;
    if (!step?.before || !previous || step !== followed || !isFollowed(RESTLESS_MS)) return;
    step.wasRead = true;
    const news = (await finishPaced(compareStates(previous.state, reading.state))).filter(
      ({ key }) => !restless.has(key),
    );
    news.forEach((change) => noteIfRestless(change, step));
    // State may go on changing with no sign of it on the page.
    if (news.length && !isStopped) readSoon();
    const described = describe(step, step.before, reading, ran);
    step.action.update(described);
    // One at a time, so that an earlier description never replaces a later one.
    await described;
  }

  function noteIfRestless({ key, holder }: Change, { counts }: Followed): void {
    counts.set(key, (counts.get(key) ?? 0) + 1);
    if (counts.get(key)! < RESTLESS_READINGS) return;
    restless.add(key);
    noteOmission(
      "state",
      `values of ${holder.kind === "query" ? "a query" : holder.owner} that change all the time are left out`,
    );
  }

  async function describe(
    step: Followed,
    before: Reading,
    now: Reading,
    actions: typeof ran,
  ): Promise<Partial<ActionEvent>> {
    const dialog_stayed = (step.dialog?.isConnected && isVisible(step.dialog)) || undefined;
    const found = (await finishPaced(compareStates(before.state, now.state))).filter(
      ({ key }) => !restless.has(key),
    );
    if (found.length > MAX_STATE_CHANGES)
      noteOmission("state", `a step changed more than ${MAX_STATE_CHANGES} values`);
    return {
      state_changes: now.state.size ? await toStateChanges(found, actions, redactor) : undefined,
      page_changes: toPageChanges(before, now, redactor),
      changes_since: step.since < step.t ? step.since : undefined,
      dialog_stayed,
    };
  }

  function isFollowed(graceMs = 0): boolean {
    return Boolean(followed && performance.now() - followed.activeAt < FOLLOW_MS + graceMs);
  }

  steps.observe({
    onBegin() {
      // A step that comes before the first reading has ended would have nothing to be compared with.
      latest ??= underWay && finish(underWay);
      heldUntil = performance.now() + LONGEST_GESTURE_MS;
      if (followed?.wasRead) ran = new Map();
      if (askedAt !== undefined) readSoon();
    },
    onAction(action, type, t, element) {
      heldUntil = 0;
      readSoon();
      if ((type === "scroll" || type === "resize" || type === "hover") && isFollowed()) return;
      const since =
        !followed || followed.wasRead ? t : followed.before === latest ? followed.since : followed.t;
      const dialog = element ? closestAcross(element, DIALOGS) : null;
      if (dialog && dialog === followed?.dialog && !followed.wasRead)
        followed.action.update({ dialog_stayed: true });
      followed = {
        action,
        before: latest,
        since,
        t,
        activeAt: performance.now(),
        element,
        dialog,
        counts: new Map(),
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
    changes.onMutations(() => {
      // A page that has just loaded is still drawing itself.
      if (isFollowed() || performance.now() - startedAt < FOLLOW_MS) readSoon();
      // So that what the app does by itself is not put down to the next action.
      else if (askedAt === undefined) cancelIdleRead ??= after(IDLE_MS, readIdle);
    }),
    listen(window, "input", (event) => {
      if (!followed?.element?.contains(targetOf(event) ?? null)) return;
      Object.assign(followed, { activeAt: performance.now(), counts: new Map(), wasRead: false });
      readSoon();
    }),
    watchPiniaActions((id, name) => ran.set(id, [...new Set([...(ran.get(id) ?? []), name])].slice(0, 5))),
  ]);
}
