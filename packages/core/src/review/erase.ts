import { isAction, type SessionEvent } from "@showtell/format";
import type { Draft } from "./draft";

/** Erases events, with their pictures and with whatever else would still tell of them. */
export function eraseEvents(draft: Draft, doomed: SessionEvent[]): void {
  const selectors = new Set(doomed.flatMap((event) => ("element" in event && event.element?.selector) || []));
  const attended = draft
    .all("event")
    .filter(
      (event) => event.type === "attention" && event.elements.some(({ selector }) => selectors.has(selector)),
    );
  // The values in a lead may have come from any of them.
  const leads = doomed.length ? draft.all("event").filter(({ type }) => type === "leads") : [];
  const all = [...new Set([...doomed, ...attended, ...leads])];
  draft.erase("event", all);
  eraseBelongings(
    draft,
    all.filter((event) => isAction(event) || event.type === "attention").map(({ id }) => id),
  );
}

/** The pictures, values and replies of these steps or remarks. */
export function eraseBelongings(draft: Draft, owners: number[]): void {
  draft.erase(
    "event",
    draft.all("event").filter((event) => "remark_id" in event && owners.includes(event.remark_id)),
  );
  draft.bury(owners.map((id) => `owner ${id}` as const));
}
