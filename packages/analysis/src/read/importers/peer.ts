import type { ElementInfo, Remark, Session, SessionEvent, SessionInfo } from "@showtell/format";
import { createRedactor, redactRecord } from "@showtell/redact";
import * as z from "zod/mini";
import { parseRemark } from "../../remarks/parse";
import { checkItems } from "../items";

/** An event or remark before it is numbered. */
export type Draft<Item> = Item extends unknown ? Omit<Item, "id"> : never;

/** Other recorders' formats are loose, so a missing or invalid field becomes null and its record is still read. */
export function lenient<Schema extends z.ZodMiniType>(
  schema: Schema,
): z.ZodMiniType<z.output<Schema> | null> {
  return z.catch(z.nullable(schema), null) as z.ZodMiniType<z.output<Schema> | null>;
}

export const maybeText = lenient(z.string());
export const maybeTexts = lenient(z.array(z.string()));
export const maybeStyles = lenient(z.record(z.string(), z.string()));
export const maybeTime = lenient(z.number().check(z.nonnegative(), z.maximum(1e14)));

/** To the millisecond, and never before the start. */
export function roundTime(seconds: number): number {
  return Math.max(Math.round(seconds * 1000) / 1000, 0);
}

export function elementOf(known: Pick<ElementInfo, "tag" | "selector"> & Partial<ElementInfo>): ElementInfo {
  // A field's text is what was typed in it, and a form's includes that of its text areas.
  const text = /^(?:form|fieldset|textarea|select|input)$/.test(known.tag) ? null : known.text || null;
  const box = known.box ?? { x: 0, y: 0, width: 0, height: 0 };
  return {
    id: null,
    alternatives: [],
    role: null,
    name: null,
    nearby_text: null,
    classes: [],
    styles: {},
    ...known,
    text,
    box,
  };
}

export function clickOn(element: ElementInfo, t: number): Draft<Extract<SessionEvent, { type: "click" }>> {
  return { type: "click", t, element, button: "left", count: 1 };
}

/** Guesses from the address, since neither riffrec nor usetapeui stores the kind of build. */
export function guessBuild(url: string): SessionInfo["build"] {
  return /^\w+:\/\/(?:(?:[\w.-]+\.)?localhost|127\.0\.0\.1|\[::1\])(?:[:/]|$)/.test(url)
    ? "development"
    : "production";
}

/** Numbers, checks and scrubs what an importer made. */
export function finish(
  info: SessionInfo,
  events: object[],
  remarks: Draft<Remark>[],
): { session: Session; warnings: string[] } {
  const redactor = createRedactor();
  const numbered = (items: object[], from: number): object[] =>
    items.map((item, index) => ({ ...redactRecord(item, redactor), id: from + index }));
  const checked = checkItems(numbered(events, 1), numbered(remarks, events.length + 1));
  for (const remark of checked.remarks) remark.intents = parseRemark(remark.text);
  return {
    session: {
      info: { ...info, url: redactor.text(info.url), title: redactor.text(info.title) },
      events: checked.events,
      remarks: checked.remarks,
    },
    warnings: checked.faults.map((fault) => `${fault}.`),
  };
}

/** Keeps a record that cannot be converted as an event that readers skip, redacted by key as well as by content. */
export function foreign(type: string, t: number, original: unknown): object {
  return { type, t, original: createRedactor().data(original) };
}
