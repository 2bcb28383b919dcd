import type { Remark } from "@showtell/format";
import type { Header, Medium, Segment, Source } from "./session-meta";
import type { Entry, Kind } from "./journal";

/** Stands for one record, for every picture of one step or remark, or for every chunk of one segment. */
export type Tombstone = `${Kind | "owner" | "segment"} ${number}`;

export function isErased({ erased }: Header, [kind, key, value]: Entry): boolean {
  if (!erased || !value) return false;
  if (kind === "shot" && erased[`owner ${value.owner}`]) return true;
  return Boolean(kind === "chunk" ? erased[`segment ${value.segment}`] : erased[`${kind} ${key}`]);
}

/** Whether the latest of what this medium recorded was deleted, in which case it must not start again by itself. */
export function isMediumErased({ erased, segments }: Header, medium: Medium): boolean {
  return Boolean(erased?.[`segment ${segments.findLastIndex((segment) => segment.medium === medium)}`]);
}

/** What a source is recorded as. The screen may be shared for a timelapse alone. */
export function mediumOf({ info }: Header, source: Source): Medium {
  return source === "screen" && !info.consent.screen ? "timelapse" : source;
}

/** Returns its index. */
export function addSegment(
  { segments, buffer }: Header,
  medium: Medium,
  mimeType: string,
  t: number,
): number {
  return (buffer?.droppedSegments ?? 0) + segments.push({ medium, mimeType, start: t, end: t }) - 1;
}

/** Undefined once a replay buffer has dropped it. */
export function segmentAt({ segments, buffer }: Header, index: number): Segment | undefined {
  return segments[index - (buffer?.droppedSegments ?? 0)];
}

/** In the order that the person gave them, and then by time. */
export function inRemarkOrder({ remarkOrder = [] }: Header, remarks: Remark[]): Remark[] {
  const places = new Map(remarkOrder.map((id, place) => [id, place]));
  const placeOf = ({ id }: Remark): number => places.get(id) ?? places.size;
  return remarks.toSorted((a, b) => placeOf(a) - placeOf(b) || a.t - b.t || a.id - b.id);
}
