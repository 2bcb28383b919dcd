import { collapseSpace, type EventOf } from "@showtell/format";
import type { Emitted } from "../../context/context";
import { attribute, type PageWindow } from "../../platform/dom";
import { patch } from "../../platform/patch";
import { stopAll, type Stop } from "../../platform/stop";
import type { CaptureContext } from "../source";
import type { Step } from "../steps";
import { contentOf, editContextOf, isEditor, isPartOfSecret, textsOf, withEdit, type Edit } from "./editors";

type Input = EventOf<"input">;

/** Turns changes to a field into `input` events, one for each run of typing. */
interface Bursts {
  isOngoing(field: Element): boolean;
  /** Describes the field before it changes, unless the change will be part of the current burst. */
  prepare(field: Element, composing?: boolean): void;
  /** Without an edit, the burst is left with its value alone. */
  add(field: Element, edit?: Edit, composing?: boolean): void;
  paste(step: Step, text: string): void;
  /** Has the redactor look out for what a masked field holds, where the app echoes or sends it. */
  conceal(field: Element): void;
  /** Tells of a line break, which is recorded as a key. */
  breakLine(field: Element): void;
  stop: Stop;
}

interface Burst {
  field: Element;
  action: Emitted<Input>;
  endT: number;
  content: string;
  edits?: Edit[];
  /** Of the content, or of the text in the edits. */
  length: number;
  pauses: NonNullable<Input["pauses"]>;
  /** The app has sent a request since the last change. */
  hasRequested?: boolean;
}

const BURST_GAP_SECONDS = 1.5;
const MAX_TYPED = 4000;
const MAX_EDITS = 500;
const MAX_CONCEALED_LINES = 50;

export function createBursts({
  page,
  steps,
  privacy,
  redactor,
  clock,
  settings,
  shapes,
}: CaptureContext): Bursts {
  const { argumentSize } = settings.limits;
  /** All that was lately entered in each editor, across bursts. */
  const typed = new WeakMap<Element, string>();
  let latest: Burst | undefined;
  let prepared: Step | undefined;

  function isMasked(field: Element): boolean {
    if (!settings.consent.typed_values || privacy.isMasked(field)) return true;
    const names = editContextOf(field) ? [attribute(field, "id"), attribute(field, "aria-label")] : [];
    return names.some((name) => name && redactor.isSecretKey(name));
  }

  function ongoing(field: Element, composing = false): Burst | undefined {
    const burst = latest;
    if (burst?.field !== field || steps.latest()?.action.id !== burst.action.id) return undefined;
    return composing || clock.now() - burst.endT < BURST_GAP_SECONDS ? burst : undefined;
  }

  function stepOn(field: Element): Step | undefined {
    const step = prepared?.element === field ? prepared : steps.begin(field);
    prepared = undefined;
    return step;
  }

  function noteTyped(field: Element, text: string): void {
    typed.set(field, ((typed.get(field) ?? "") + text).slice(-MAX_TYPED - text.length));
  }

  function conceal(field: Element): void {
    if (!isMasked(field)) return;
    const content = contentOf(field);
    for (const text of [content, ...content.split("\n", MAX_CONCEALED_LINES).map(collapseSpace)])
      redactor.secrets.remember(text, false);
  }

  function mayStore(field: Element, pieces: string[], content: string): boolean {
    return !isPartOfSecret(pieces, [content, typed.get(field) ?? ""], redactor);
  }

  function add(field: Element, edit?: Edit, composing = false): void {
    const burst = ongoing(field, composing);
    const masked = isMasked(field);
    const content = contentOf(field);
    if (edit && "text" in edit) noteTyped(field, edit.text);
    if (!("value" in field)) conceal(field);

    const earlier = burst ? burst.edits : [];
    let edits = edit && earlier && !masked ? withEdit(earlier, edit) : undefined;
    const texts = textsOf(edits ?? []);
    const { length } = edits ? texts.join("") : content;
    const isTooLong = length > argumentSize || content.length > 4 * argumentSize;
    if (edits && (isTooLong || edits.length > MAX_EDITS || !mayStore(field, texts, content)))
      edits = undefined;

    // Without its edits, what an `EditContext` holds says too little to be typed again.
    const isUnknown = masked || (!edits && Boolean(editContextOf(field)));
    const value = isUnknown ? null : redactor.excerpt(content, argumentSize);
    const t = clock.now();
    const action = burst?.action ?? stepOn(field)?.emit({ type: "input", t, value, edits, end_t: t });
    if (!action) return;
    if ("value" in field) shapes?.keep(action, field, content);
    // No timing is kept of what is withheld, and lengths that counted the edits mean nothing without them.
    const isTimed = Boolean(edits) || (value === content && !burst?.edits);
    const pauses = isTimed ? (burst?.pauses ?? []) : [];
    if (isTimed && burst?.hasRequested) {
      const duration_ms = Math.round((t - burst.endT) * 1000);
      pauses.push({ length: burst.length, duration_ms });
    }
    latest = { field, action, endT: t, content, length, edits, pauses };
    if (!burst) return;
    action.update({ value, edits, end_t: t, pauses: pauses.length ? pauses.slice(-MAX_EDITS) : undefined });
    steps.prolong();
  }

  function paste(step: Step, text: string): void {
    const field = step.element!;
    const masked = isMasked(field);
    const content = "value" in field || isEditor(field) ? contentOf(field) : "";
    noteTyped(field, text);
    if (masked) redactor.secrets.remember(text);
    // What the redactor finds in the pasted text alone, it also takes out.
    const excerpt = redactor.excerpt(text, argumentSize);
    const pasted = masked || !mayStore(field, excerpt.split("[redacted]"), content) ? null : excerpt;
    const value = masked ? null : redactor.excerpt(content, argumentSize);
    const t = clock.now();
    const action = step.emit({ type: "input", t, value, pasted, end_t: t });
    if (action && "value" in field) shapes?.keep(action, field, text);
  }

  function onRequest(): void {
    if (latest) latest.hasRequested = true;
  }

  function watchRequests(view: PageWindow): Stop {
    return stopAll([
      patch(view, "fetch", onRequest),
      patch(view.XMLHttpRequest.prototype, "send", onRequest),
    ]);
  }

  return {
    isOngoing: (field) => Boolean(ongoing(field)),
    add,
    paste,
    conceal,
    breakLine: (field) => noteTyped(field, "\n"),
    prepare(field, composing) {
      const burst = ongoing(field, composing);
      // The app has taken the text, as when a comma makes a tag of it.
      const wasEmptied = burst?.content && "value" in field && !field.value;
      if (wasEmptied) latest = undefined;
      if (!burst || wasEmptied) prepared = steps.begin(field);
    },
    stop: page.eachWindow(watchRequests),
  };
}
