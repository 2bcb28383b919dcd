import { isAction, type EventOf, type Remark, type SessionEvent } from "@showtell/format";
import { piecesOf } from "@showtell/redact";
import type { Journal } from "../journal/journal";
import type { Recording } from "../recording/recording";
import type { Draft } from "./draft";
import { createTextRemover } from "./text-remover";

/** What a remark keeps of the page, which the review does not show. */
export function pageTextOf({ elements, selection, snapshot }: Remark): Partial<Remark> {
  return { elements, selection, snapshot };
}

/** Takes a text out of what the review does not list: that, and the session's own address and details. */
export function removeFromUnlisted(draft: Draft, { meta, edit }: Journal, text: string): void {
  const without = createTextRemover(text);
  const { title, url, user, metadata } = meta.info;
  edit.describe(without({ title, url, user, metadata }));
  draft.map("remark", (remark) => {
    const kept = pageTextOf(remark);
    const changed = without(kept);
    return changed === kept ? remark : { ...remark, ...changed };
  });
}

/**
 * Replaces a text in every record, and erases the pictures that may show it. `firstSeen` is a deleted event
 * that held it. Returns how many pictures went.
 */
export function removeText(
  draft: Draft,
  { journal, context }: Recording,
  text: string,
  firstSeen?: SessionEvent,
): number {
  const without = createTextRemover(text);
  const mentions: (SessionEvent | Remark)[] = firstSeen ? [firstSeen] : [];
  const noting = <Item extends SessionEvent | Remark>(before: Item, after: Item): Item => {
    if (after !== before) mentions.push(before);
    return after;
  };
  draft.map("event", (event) =>
    noting(event, event.type === "input" ? withoutTyped(event, without) : without(event)),
  );
  draft.map("remark", (remark) => noting(remark, without(remark)));
  const { url } = journal.meta.info;
  removeFromUnlisted(draft, journal, text);

  // The page may still show it when recording goes on.
  const { secrets } = context.redactor;
  const pieces = piecesOf(text).filter((piece) => !secrets.has(piece));
  for (const piece of pieces) secrets.remember(piece);
  draft.onUndo(() => pieces.forEach(secrets.forget));

  const [first] = mentions.sort((a, b) => a.t - b.t);
  const wasTyped = first && "type" in first && first.type === "input" && without(url) === url;
  return erasePictures(draft, wasTyped ? first.t : 0);
}

/** An editor's edits spell the text in pieces, which no search would find. */
function withoutTyped(event: EventOf<"input">, without: ReturnType<typeof createTextRemover>): SessionEvent {
  const changed = without(event);
  const spelt = (event.edits ?? []).map((edit) => ("text" in edit ? edit.text : "")).join("");
  const { edits, pauses, ...rest } = changed;
  return changed.value === event.value && without(spelt) === spelt ? changed : rest;
}

/** Nothing tells what a picture shows, so all go from the time when the text may have been on the page. */
function erasePictures(draft: Draft, since: number): number {
  const owners = [...draft.all("event"), ...draft.all("remark")];
  const earlier = new Set(owners.filter(({ t }) => t < since).map(({ id }) => id));
  // The picture after a step may be taken once the typing has begun.
  const last = draft
    .all("event")
    .filter((event) => isAction(event) && earlier.has(event.id))
    .sort((a, b) => a.t - b.t)
    .at(-1);
  const doomed = draft
    .all("shot")
    .filter(({ owner, kind }) => !earlier.has(owner) || (owner === last?.id && kind === "after"));
  draft.erase("shot", doomed);
  return doomed.length;
}
