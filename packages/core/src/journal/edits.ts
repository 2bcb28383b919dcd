import type { Remark } from "@showtell/format";
import type { Entry } from "./journal";
import type { Medium, SessionMeta, Source } from "./session-meta";

export function isErased({ erased }: SessionMeta, [kind, key, value]: Entry): boolean {
  if (!erased || !value) return false;
  if (kind === "shot" && erased[`owner ${value.owner}`]) return true;
  return Boolean(kind === "chunk" ? erased[`segment ${value.segment}`] : erased[`${kind} ${key}`]);
}

/** Whether the latest of what this medium recorded was deleted, in which case it must not start again by itself. */
export function isMediumErased({ erased, segments }: SessionMeta, medium: Medium): boolean {
  return Boolean(erased?.[`segment ${segments.findLastIndex((segment) => segment.medium === medium)}`]);
}

/** What a source is recorded as. The screen may be shared for a timelapse alone. */
export function mediumOf({ info }: SessionMeta, source: Source): Medium {
  return source === "screen" && !info.consent.screen ? "timelapse" : source;
}

/** In the order that the person gave them, and then by time. */
export function inRemarkOrder({ remarkOrder = [] }: SessionMeta, remarks: Remark[]): Remark[] {
  const places = new Map(remarkOrder.map((id, place) => [id, place]));
  const placeOf = ({ id }: Remark): number => places.get(id) ?? places.size;
  return remarks.toSorted((a, b) => placeOf(a) - placeOf(b) || a.t - b.t || a.id - b.id);
}
