import type { EventOf } from "@showtell/format";
import type { Redactor } from "@showtell/redact";
import { read } from "../../platform/dom";
import { valueOf } from "../../privacy/private-elements";

export type Edit = NonNullable<EventOf<"input">["edits"]>[number];

interface EditContext extends EventTarget {
  text: string;
  selectionStart: number;
}

/** How much of an `EditContext` is read on each side of the caret. */
const AROUND_CARET = 4000;
const MAX_LEVELS = 8;
const MAX_LAYERS = 20;

export function editContextOf(element: Element): EditContext | undefined {
  return (element as { editContext?: EditContext | null }).editContext ?? undefined;
}

/** Whether it takes text but, unlike a field, has no value that a replay could set. */
export function isEditor(element: Element): boolean {
  if ("value" in element) return false;
  return Boolean(editContextOf(element)) || (element as HTMLElement).isContentEditable === true;
}

/** The editable element itself, for a paragraph or a word in it. */
export function editingHostOf(target: Element): Element {
  let host = target;
  while (isEditor(host) && host !== host.ownerDocument.body && host.parentElement?.isContentEditable)
    host = host.parentElement;
  return host;
}

/** The editor that draws this element. Monaco draws its text beside an empty element that takes the keys. */
export function editorAround(target: Element): Element | undefined {
  if (isEditor(target)) return editingHostOf(target);
  let outer: Element | null = target;
  for (let level = 0; outer && level < MAX_LEVELS; level++, outer = read(outer, "parentElement")) {
    const children = read(outer, "children");
    const isBesideKeys = (child: Element): boolean => Boolean(editContextOf(child)) && child.clientWidth <= 1;
    if (editContextOf(outer) ?? (children.length < MAX_LAYERS && [...children].some(isBesideKeys)))
      return outer;
  }
  return undefined;
}

/** An `EditContext` may hold only part of the document: Monaco's has the lines of the selection. */
export function contentOf(field: Element): string {
  const context = editContextOf(field);
  if (!context) return valueOf(field);
  const { text, selectionStart } = context;
  // Whole lines, since a cut could leave half a secret.
  const start = text.lastIndexOf("\n", selectionStart - AROUND_CARET);
  const end = text.indexOf("\n", selectionStart + AROUND_CARET);
  return text.slice(selectionStart > AROUND_CARET ? start + 1 : 0, end < 0 ? undefined : end);
}

/** Joins letters into runs, and takes back those that were deleted at once. */
export function withEdit(edits: Edit[], edit: Edit): Edit[] {
  const last = edits.at(-1);
  if (!last || !("text" in last)) return [...edits, edit];
  if ("text" in edit) return edits.with(-1, { text: last.text + edit.text });
  if (edit.key !== "Backspace") return [...edits, edit];
  const text = last.text.replace(/.$/su, "");
  return text ? edits.with(-1, { text }) : edits.slice(0, -1);
}

export function textsOf(edits: Edit[]): string[] {
  return edits.flatMap((edit) => ("text" in edit ? edit.text : []));
}

/** A piece of a secret looks harmless by itself. It shows by going missing when a whole that holds it is redacted. */
export function isPartOfSecret(pieces: string[], wholes: string[], redactor: Redactor): boolean {
  const words = [...new Set(pieces.flatMap((piece) => piece.match(/\S+/g) ?? []))];
  return wholes.some((whole) => {
    const redacted = redactor.text(whole);
    if (redacted === whole) return false;
    const kept = redacted.replaceAll("[redacted]", " ");
    return words.some((word) => kept.split(word).length < whole.split(word).length);
  });
}
