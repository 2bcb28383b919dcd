import type { SessionEvent } from "@showtell/format";
import { finish, redactBody, redactLearnt, redactRecord, type Redactor, type Work } from "@showtell/redact";
import type { NoteOmission } from "../context/context";
import type { Journal } from "../journal/journal";
import { finishPaced } from "../platform/finish-paced";
import { fault } from "../platform/guard";
import { loadBodyBudget } from "./lazy";
import { hasServerWords, withoutPrivateServerWords } from "./server-words";

/** The fields that their sources redact, once, since the rules for plain text would break their JSON. */
const FIELDS = [
  "request_body",
  "response_body",
  "local",
  "session",
  "records",
  "page_changes",
  "state_changes",
  "values",
] as const;
/** In an item of a list, the fields that hold the app's data, and not our own words or the names in its code. */
const ITEM_FIELDS = ["path", "before", "after", "value"];
type Item = Record<string, unknown>;
type Value = string | Record<string, string> | Item[];
type Data = Partial<Record<(typeof FIELDS)[number], Value>>;

/** A page may show private text, or a person type a secret, long after a body that holds it was stored. */
interface AppDataGuard {
  /** Redacts an event for the journal. Data that equals what `trusted` holds has been redacted already. */
  redact(event: SessionEvent, trusted: SessionEvent): SessionEvent;
  /** Says what the journal now holds for an event. */
  follow(id: number, stored: SessionEvent | null): void;
  /** Removes what has been learnt from the stored data, in slices, and keeps the bodies within their limit. Never rejects. */
  revise(): Promise<void>;
  /** The same at once, for a page that is going. */
  reviseNow(): void;
}

const SESSION_BODY_SIZE = 10 * 1024 * 1024;
/** Making more room than is needed spares doing it again at the next body. */
const SIZE_AFTER_FITTING = 0.8 * SESSION_BODY_SIZE;

export function createAppDataGuard(
  journal: Journal,
  redactor: Redactor,
  noteOmission: NoteOmission,
): AppDataGuard {
  const { meta } = journal;
  const stored = new Map<number, { event: SessionEvent; revision: number }>();
  /** By the event that its source updates, so that a body is not read again at each flush. */
  const lastRedacted = new WeakMap<SessionEvent, { given: Data; kept: Data; revision: number }>();
  const firstId = meta.nextId;
  const revision = (): number => redactor.secrets.revision() + redactor.privateText.revision();
  let hasReadEarlierPages = firstId === 1 || Boolean(meta.copyOf);
  let revised = 0;
  let queue = Promise.resolve();

  function* withoutLearnt(data: Data): Work<Data> {
    const kept: Data = {};
    for (const field of FIELDS) {
      const value = data[field];
      if (typeof value === "string") kept[field] = yield* redactLearnt(value, redactor);
      else if (Array.isArray(value))
        kept[field] = yield* redactItems(value, (json) => redactLearnt(json, redactor));
      else if (value) {
        const entries: [string, string][] = [];
        for (const [key, text] of Object.entries(value))
          entries.push([redactor.secrets.redact(key), yield* redactLearnt(text, redactor)]);
        kept[field] = Object.fromEntries(entries);
      }
    }
    return kept;
  }

  function* reviseStored(): Work<void> {
    for (const [id, entry] of stored) {
      const now = revision();
      if (entry.revision === now) continue;
      const before = dataOf(entry.event);
      const data = yield* withoutLearnt(before);
      if (stored.get(id) !== entry) continue;
      entry.revision = now;
      const event = withoutPrivateServerWords(entry.event, redactor);
      if (!isSame(data, before) || event !== entry.event) {
        entry.event = { ...event, ...data } as SessionEvent;
        journal.put("event", id, entry.event);
      }
      yield;
    }
  }

  async function revise(): Promise<void> {
    const isFull = meta.info.consent.app_data && (meta.bodySize ?? 0) > SESSION_BODY_SIZE;
    if (revised === revision() && !isFull) return;
    revised = revision();
    if (!hasReadEarlierPages) {
      hasReadEarlierPages = true;
      for (const [id, event] of await journal.readKeyed("event"))
        if (id < firstId && hasData(event)) stored.set(id, { event, revision: 0 });
    }
    await finishPaced(reviseStored());
    if (isFull) await makeRoom();
  }

  async function makeRoom(): Promise<void> {
    const [{ fitBodies }, remarks] = await Promise.all([loadBodyBudget(), journal.read("remark")]);
    const entries = [...stored.values()].sort((a, b) => a.event.t - b.event.t || a.event.id - b.event.id);
    const { events, size, cut } = fitBodies(
      entries.map(({ event }) => event),
      remarks.map(({ t }) => t),
      SIZE_AFTER_FITTING,
    );
    for (const [index, event] of events.entries()) {
      if (event !== entries[index]!.event) journal.put("event", event.id, event);
      entries[index]!.event = event;
    }
    journal.edit.addBodySize(Math.min(size, SIZE_AFTER_FITTING) - meta.bodySize!);
    if (cut) noteOmission("bodies", "cut, being the oldest and over the limit of 10 MB for a session", cut);
  }

  return {
    redact(event, trusted) {
      if (!hasData(event)) return redactRecord(event, redactor);
      redactor.privateText.catchUp?.();
      if (event !== trusted) return redactAnew(event, redactor, dataOf(trusted));
      const given = dataOf(event);
      const redacted = redactRecord(withoutData(event), redactor);
      let last = lastRedacted.get(event);
      if (last?.revision !== revision() || !isSame(last.given, given))
        last = { given, kept: finish(withoutLearnt(given)), revision: revision() };
      lastRedacted.set(event, last);
      return withoutPrivateServerWords({ ...redacted, ...last.kept } as SessionEvent, redactor);
    },
    follow(id, event) {
      const added = bodySizeOf(event) - bodySizeOf(stored.get(id)?.event);
      if (added) journal.edit.addBodySize(added);
      if (event && hasData(event)) stored.set(id, { event, revision: revision() });
      else stored.delete(id);
      // A replay buffer has let go of what came before its first mark.
      for (const old of stored.keys()) {
        if (old >= (meta.buffer?.marks[0]?.id ?? 0)) break;
        stored.delete(old);
      }
    },
    revise: () => (queue = queue.then(revise).catch(fault)),
    reviseNow: () => finish(reviseStored()),
  };
}

/** Redacts all of an event by every rule, but for the data that equals `trusted`. */
export function redactAnew(event: SessionEvent, redactor: Redactor, trusted: Data = {}): SessionEvent {
  const data = redactChanged(dataOf(event), trusted, redactor);
  return { ...redactRecord(withoutData(event), redactor), ...data } as SessionEvent;
}

function bodySizeOf(event?: object | null): number {
  const {
    request_body = "",
    response_body = "",
    response_bytes = "",
  } = (event ?? {}) as Record<string, string>;
  return request_body.length + response_body.length + response_bytes.length;
}

function withoutData(event: SessionEvent): object {
  const data = dataOf(event);
  return Object.fromEntries(Object.entries(event).filter(([field]) => !(field in data)));
}

function* redactItems(items: Item[], redact: (json: string) => Work<string>): Work<Item[]> {
  const kept: Item[] = [];
  for (const item of items) {
    const copy = { ...item };
    for (const field of copy.kind === "query" ? [...ITEM_FIELDS, "owner"] : ITEM_FIELDS)
      if (copy[field] !== undefined) copy[field] = JSON.parse(yield* redact(JSON.stringify(copy[field])));
    kept.push(copy);
  }
  return kept;
}

function hasData(event: SessionEvent): boolean {
  return (
    hasServerWords(event) ||
    "response_bytes" in event ||
    FIELDS.some((field) => (event as Data)[field] !== undefined)
  );
}

function dataOf(event: SessionEvent): Data {
  const entries = FIELDS.map((field) => [field, (event as Data)[field]] as const);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

function isSame(a: Data, b: Data): boolean {
  return FIELDS.every(
    (field) =>
      a[field] === b[field] ||
      (typeof a[field] === "object" && JSON.stringify(a[field]) === JSON.stringify(b[field])),
  );
}

function redactChanged(data: Data, trusted: Data, redactor: Redactor): Data {
  const redact = (value: unknown, known: unknown): unknown => {
    if (value === known) return value;
    if (typeof value === "string") return finish(redactBody(value, redactor));
    if (typeof value !== "object" || !value) return undefined;
    if (Array.isArray(value))
      return finish(redactItems(value as Item[], (json) => redactBody(json, redactor)));
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, redact(item, Reflect.get(Object(known), key))]),
    );
  };
  return redact(data, trusted) as Data;
}
