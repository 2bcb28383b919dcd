import {
  LATE_SECONDS,
  resolveReference,
  type Binding,
  type bindRemark,
  type Surroundings,
} from "@showtell/analysis";
import type { Remark } from "@showtell/format";
import { redactRecord } from "@showtell/redact";
import type { LazySubject, Subject } from "../context/attention";
import type { BaseContext } from "../context/context";
import type { Inspector } from "../inspect/inspector";
import type { Journal } from "../journal/journal";
import { currentRoute, isVisible } from "../platform/dom";
import { attempt } from "../platform/guard";
import { sleep, within } from "../platform/native";
import type { Stop } from "../platform/stop";
import type { PrivateElements } from "../privacy/private-elements";
import { createDrafts, type Drafts } from "./drafts";
import type { Utterance } from "./voice/utterances";
import { loadDetails } from "./lazy";

export type { Subject };

export interface Pin {
  /** The remark's. */
  id: number;
  number: number;
  subject: Subject;
}

/** What the person says and types, each tied to what it is about. */
export interface Remarks extends Pick<Drafts, "beginDraft" | "onInterrupt" | "interrupt"> {
  inspector: Inspector;
  privacy: PrivateElements;
  /** Says what is picked now, or that nothing is. Speech that begins meanwhile is about it. */
  point(subject?: Subject): void;
  /** Says what the pointer is over, while the point mode keeps it from the page. */
  hover(element?: Element): void;
  /** What a note begun now would be about. */
  likelySubject(): Subject | undefined;
  /** Adds a typed remark. With no subject, one is looked for; null means that there is none. */
  add(text: string, subject?: Subject | null): void;
  /** `bind` comes with the code for speech. */
  hear(utterance: Utterance, bind: typeof bindRemark): void;
  /** Shows the words that are being said, or that were just said. */
  caption(text: string): void;
  currentCaption(): string;
  pins(): Pin[];
  /** Puts a pin back, on what has taken the place of its element. */
  repin(pin: Pin): void;
  /** Names the one listener for remarks that are complete, in a recording that sends them live. Saving waits for it. */
  onFinished(listener: (id?: number) => Promise<void>): void;
  /** Tells that listener that the review has changed something. */
  noteRevision(): void;
  /** Tells of changes to the pins and the caption. */
  subscribe(listener: () => void): Stop;
}

/** Takes a remark's pictures, if there are to be any. Resolves once its close-up is in the journal. */
export type Shoot = (
  remark: Pick<Remark, "id" | "region" | "strokes">,
  element?: Element,
) => Promise<unknown> | undefined;

interface Setup {
  journal: Journal;
  /** Makes saving wait a little for this. */
  awaitBeforeSaving(work: Promise<unknown>): void;
  shoot: Shoot;
}

const DEFAULT_MERGE_WINDOW_MS = 3000;
const PICTURE_WAIT_MS = 3000;

export function createRemarks(context: BaseContext, { journal, awaitBeforeSaving, shoot }: Setup): Remarks {
  const { clock, redactor, settings, attention, inspector, privacy } = context;

  const { meta } = journal;
  const listeners = new Set<() => void>();
  const picked = new WeakSet<Subject>();
  const pins: Pin[] = [];
  let previous: Surroundings<LazySubject>["previous"];
  let caption = "";
  let onFinished: Remarks["onFinished"];
  const sender = new Promise<Parameters<Remarks["onFinished"]>[0]>((resolve) => (onFinished = resolve));

  const notify = (): void => listeners.forEach((listener) => attempt(listener));
  const surroundings = (): Surroundings<LazySubject> => ({
    attention: attention.history,
    previous,
    mergeWindow: (settings.options.mergeWindow ?? DEFAULT_MERGE_WINDOW_MS) / 1000,
  });

  const drafts = createDrafts(journal, (id, text, elements, subject) => {
    const bare = create("typed", { text, t: clock.now(), end_t: clock.now() }, id);
    store({ ...bare, elements, bound_by: subject && (picked.has(subject) ? "pointing" : "action") });
  });

  function store(remark: Remark): void {
    journal.put("remark", remark.id, {
      ...redactRecord(remark, redactor),
      text: redactor.words(remark.text),
    });
  }

  function create(via: Remark["via"], { text, t, end_t }: Utterance, id = journal.edit.takeId()): Remark {
    return {
      id,
      t,
      end_t: via === "spoken" ? end_t : undefined,
      text: redactor.excerpt(text, settings.limits.argumentSize, redactor.words),
      via,
      elements: [],
      // Otherwise they are read from the words at saving, which review may yet change.
      intents: settings.options.intent === false ? [] : undefined,
    };
  }

  async function attach(bare: Remark, { subjects: lazy, by, ordinal }: Binding<LazySubject>): Promise<void> {
    const subjects = lazy.flatMap((subject) => subject() ?? []);
    previous = { end_t: bare.end_t ?? bare.t, subjects: subjects.map((subject) => () => subject) };
    const [first] = subjects;
    const all = subjects.flatMap((subject) => subject.targets);
    const named = ordinal === undefined ? undefined : all.at(ordinal);
    const targets = named ? [named] : all;
    const remark: Remark = { ...bare, elements: targets.map(drafts.describe), bound_by: first && by };

    // An agent answers on the pin, so each remark that goes to one has a pin.
    if (first && (by === "pointing" || settings.consent.live)) {
      const { targets: _, ...marks } = first;
      Object.assign(remark, marks);
      remark.pin = journal.edit.count("pins");
      pins.push({ id: remark.id, number: remark.pin, subject: first });
      notify();
    }
    store(remark);
    const shot = shoot(remark, targets[0]?.element);
    const { detailsOf } = await loadDetails();
    const details = await detailsOf(remark, targets, context, (elements) => {
      store({ ...remark, elements });
      if (settings.consent.live) awaitBeforeSaving(announce(remark.id, shot));
    });
    if (details.snapshot) store({ ...remark, ...details });
  }

  async function announce(id: number, shot: ReturnType<Shoot>): Promise<void> {
    await within(PICTURE_WAIT_MS, Promise.resolve(shot));
    await (
      await sender
    )(id);
  }

  function likelySubject(): Subject | undefined {
    redactor.privateText.catchUp?.();
    const latest = attention.history.findLast(({ kind }) => kind === "action");
    const isRecent = latest && clock.now() - latest.until <= surroundings().mergeWindow;
    const subject = isRecent && latest.address === currentRoute() ? latest.subject() : undefined;
    // After a step that led elsewhere, or took its own button away, a note is about the page as it is.
    return subject?.targets.every(({ element }) => element.isConnected && isVisible(element))
      ? subject
      : undefined;
  }

  return {
    inspector,
    privacy,
    likelySubject,
    // Review may since have deleted the remark, or given it another target, and a replay buffer moves on.
    pins: () =>
      pins.filter(({ id }) => !meta.erased?.[`owner ${id}`] && id >= (meta.buffer?.marks[0]?.id ?? 0)),
    repin(pin) {
      const known = pins.findIndex(({ id }) => id === pin.id);
      pins[known < 0 ? pins.length : known] = pin;
      notify();
    },
    beginDraft: drafts.beginDraft,
    onInterrupt: drafts.onInterrupt,
    interrupt: drafts.interrupt,
    onFinished: (listener) => onFinished(listener),
    noteRevision() {
      if (meta.live) awaitBeforeSaving(sender.then((send) => send()));
    },
    currentCaption: () => caption,
    caption(text) {
      caption = redactor.text(text);
      notify();
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    point(subject) {
      if (!subject) return attention.end("pointing");
      picked.add(subject);
      attention.begin("pointing", subject.targets[0]?.element ?? subject, () => subject);
    },
    hover(element) {
      if (element) attention.begin("dwell", element, () => ({ targets: [inspector.inspect(element)] }));
      else attention.end("dwell");
    },
    add(text, subject = likelySubject()) {
      if (!text.trim()) return;
      const words = { text: text.trim(), t: clock.now(), end_t: clock.now() };
      const isPicked = subject && picked.has(subject);
      const referred = isPicked ? undefined : resolveReference(words, surroundings());
      const by = isPicked ? "pointing" : referred ? "reference" : "action";
      const attached = attach(create("typed", words), {
        subjects: [referred ?? (() => subject ?? undefined)],
        by,
      });
      drafts.noteAdded(attached);
      awaitBeforeSaving(attached);
    },
    hear(utterance, bind) {
      const remark = create("spoken", utterance);
      store(remark);
      attempt(() => settings.options.onSegment?.({ ...utterance, text: remark.text }));
      const binding = bind(utterance, surroundings());
      if (binding.subjects.length) return awaitBeforeSaving(attach(remark, binding));
      // The click that it is about may be yet to come.
      const wait = Math.max(0, utterance.end_t + LATE_SECONDS - clock.now());
      awaitBeforeSaving(sleep(wait * 1000).then(() => attach(remark, bind(utterance, surroundings()))));
    },
  };
}
