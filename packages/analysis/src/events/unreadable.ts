import { isKnownType, type Session, type SessionEvent } from "@showtell/format";
import { code, plural } from "../text/markdown";

const MAX_TYPES = 3;

/** Whether events.json is damaged or missing, in which case finding no problem proves nothing. */
export function lacksEvents({ info }: Session): boolean {
  return info.not_captured.some(({ what, why }) => what === "data" && why.startsWith("events.json"));
}

/** A sentence about the events that this version keeps and cannot interpret, if there are any. */
export function describeUnknownTypes(events: SessionEvent[]): string | undefined {
  // Events of the type `unreadable` are invalid ones, which `checkItems` reports.
  const unknown = events.filter((event) => !isKnownType(event) && String(event.type) !== "unreadable");
  if (!unknown.length) return undefined;
  const types = [...new Set(unknown.map(({ type }) => type))];
  const named = types.slice(0, MAX_TYPES).map((type) => code(type, 40));
  if (types.length > MAX_TYPES) named.push("others");
  return `events.json has ${plural(unknown.length, "event")} of a type that this showtell does not know, and so leaves out: ${named.join(", ")}. Check the spelling, or upgrade.`;
}
