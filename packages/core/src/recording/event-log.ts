import { isProblem, type SessionEvent } from "@showtell/format";
import type { Redactor } from "@showtell/redact";
import { currentStore } from "../config/store";
import type { Clock } from "../context/clock";
import type { Changes, Draft, Emit, Emitted, NoteOmission, Settings } from "../context/context";
import type { Journal } from "../journal/journal";
import { attempt, fault } from "../platform/guard";
import { within } from "../platform/native";
import { createAppDataGuard } from "./app-data";
import { removeLateSecrets } from "./late-secrets";
import { createAdmission } from "./limits";

/** The only way into the journal for an event: limits, then redaction, then the host's hook. */
export interface EventLog {
  emit: Emit;
  /** Takes an event that Look back has kept, with its id and time. No limit turns it away. Returns what replaces it. */
  restore(event: SessionEvent): (later: SessionEvent) => void;
  /** From now on, an event that changes goes to `listener`, redacted, and not to the journal. */
  forward(listener: (event: SessionEvent) => void): void;
  /** Hands every new or changed event to the journal. */
  flush(): void;
  /** Flushes for a page that is going, which has no later chance to remove what it has learnt to be private. */
  flushLast(): void;
  /** Makes saving wait a little for this, and say that `what` is missing if it waits in vain. */
  awaitBeforeSaving(work: Promise<unknown>, what?: string): void;
  /** Waits a little for outstanding details, and flushes. */
  settle(): Promise<void>;
  /** Waits for outstanding details, flushes, and takes no more. */
  close(): Promise<void>;
}

interface Entry {
  event: SessionEvent;
  /** The limit that turned it away. A request is still kept if it goes on to fail. */
  refusal?: string;
  /** How many details are still being looked up. */
  pending: number;
  counted?: boolean;
  announced?: boolean;
  vetoed?: boolean;
}

interface Setup {
  clock: Clock;
  journal: Journal;
  redactor: Redactor;
  settings: Settings;
  noteOmission: NoteOmission;
  /** There is something to flush. */
  onChange(): void;
  /** The last chance to change events before they are stored. */
  beforeFlush(): void;
}

/** Chromium encodes pictures only when the page is idle, and on a busy one holds out for nearly 7 seconds. */
const CLOSE_WAIT_MS = 10_000;
const MAX_PUT_OFF = 60;

export function createEventLog({
  clock,
  journal,
  redactor,
  settings,
  noteOmission,
  onChange,
  beforeFlush,
}: Setup): EventLog {
  const { meta, edit } = journal;
  const admit = createAdmission(settings.limits, journal);
  const appData = createAppDataGuard(journal, redactor, noteOmission);
  const changed = new Set<Entry>();
  const outstanding = new Map<Promise<unknown>, string>();
  /** The latest of each type of event, so that a flood of logs crowds out no step. */
  let lookUps: Record<string, (() => void)[]> = {};
  let forwardTo: Parameters<EventLog["forward"]>[0] | undefined;
  let closed = false;

  function awaitBeforeSaving(work: Promise<unknown>, what = "event details"): void {
    const tracked: Promise<unknown> = work.catch(fault).then(() => outstanding.delete(tracked));
    outstanding.set(tracked, what);
  }

  function apply(entry: Entry, changes: Changes<SessionEvent> | undefined): void {
    Object.assign(entry.event, changes);
    if (closed) return;
    if (entry.refusal && isProblem(entry.event) && !admit(entry.event)) {
      noteOmission("events", entry.refusal, -1);
      entry.refusal = undefined;
    }
    if (entry.refusal) return;
    if (forwardTo) return forwardTo(appData.redact(entry.event, entry.event));
    changed.add(entry);
    onChange();
  }

  function emit(draft: Draft): Emitted | undefined {
    if (closed) return undefined;
    const t = draft.t ?? clock.now();
    const event = { type: draft.type, id: edit.takeId(), t, ...(draft as object) } as SessionEvent;
    event.t = t;
    const entry: Entry = { event, refusal: admit(event), pending: 0 };
    if (entry.refusal) noteOmission("events", entry.refusal, 1);
    if (entry.refusal && event.type !== "network_request") return undefined;
    apply(entry, undefined);
    function update(changes: Parameters<Emitted["update"]>[0]): void {
      if (!("then" in changes)) return apply(entry, changes);
      entry.pending++;
      awaitBeforeSaving(changes.finally(() => entry.pending--).then((late) => apply(entry, late)));
    }

    return {
      id: event.id,
      update,
      lookUp: (find) => (settings.looksBack ? putOff(event, () => update(find())) : update(find())),
    };
  }

  function putOff({ type }: SessionEvent, lookUp: () => void): void {
    lookUps[type] = [...(lookUps[type] ?? []).slice(1 - MAX_PUT_OFF), lookUp];
  }

  function store(entry: Entry): void {
    if (meta.erased?.[`event ${entry.event.id}`]) return;
    const event = entry.vetoed ? null : askHost(appData.redact(entry.event, entry.event));
    journal.put("event", entry.event.id, event);
    appData.follow(entry.event.id, event);
    if (!event) {
      if (!entry.vetoed) noteOmission("events", "dropped by the app's beforeEvent hook", 1);
      entry.vetoed = true;
      return;
    }
    if (!entry.counted && isProblem(event)) {
      entry.counted = true;
      edit.count(event.type === "console_error" ? "errors" : "failedRequests");
    }
    if (event.type === "click" && !entry.pending && !entry.announced && !settings.looksBack) {
      entry.announced = true;
      attempt(() => (currentStore()?.options.onClick ?? settings.options.onClick)?.(structuredClone(event)));
    }
  }

  function askHost(event: SessionEvent): SessionEvent | null {
    const { beforeEvent } = settings.options.privacy ?? {};
    // The host hears of what Look back kept only when a recording takes it.
    if (!beforeEvent || settings.looksBack) return event;
    // A copy, since the hook may change the event in place.
    const shown = structuredClone(event);
    const verdict = attempt(() => {
      const answer = beforeEvent(shown);
      if (answer === null) return null;
      // Through JSON, so that nothing the hook adds can make a whole write fail.
      const kept = JSON.parse(JSON.stringify(answer ?? shown)) as SessionEvent;
      if (kept?.type !== event.type)
        throw new Error("privacy.beforeEvent must return the event, nothing, or null");
      return appData.redact(kept, event);
    });
    return verdict ?? null;
  }

  function flush(): void {
    attempt(beforeFlush);
    const entries = [...changed];
    changed.clear();
    for (const entry of entries) attempt(() => store(entry));
    void appData.revise();
  }

  async function settle(): Promise<void> {
    for (const lookUp of Object.values(lookUps).flat()) attempt(lookUp);
    lookUps = {};
    const deadline = performance.now() + CLOSE_WAIT_MS;
    while (outstanding.size && performance.now() < deadline) {
      await within(deadline - performance.now(), Promise.all(outstanding.keys()));
    }
    redactor.privateText.catchUp?.();
    flush();
    await appData.revise();
    if (redactor.secrets.revision() && !meta.copyOf)
      await removeLateSecrets(journal, redactor.secrets).catch(fault);
  }

  return {
    emit: emit as Emit,
    restore(event) {
      edit.count("events");
      const entry: Entry = { event, pending: 0, announced: true };
      apply(entry, undefined);
      return (later) => apply(Object.assign(entry, { event: later }), undefined);
    },
    forward: (listener) => void (forwardTo = listener),
    settle,
    flush,
    flushLast() {
      flush();
      attempt(appData.reviseNow);
    },
    awaitBeforeSaving,
    async close() {
      await settle();
      for (const what of outstanding.values()) noteOmission(what, "not ready when the recording stopped", 1);
      closed = true;
    },
  };
}
