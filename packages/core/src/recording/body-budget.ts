import { truncate, withSharedBodies, type EventWithBody, type SessionEvent } from "@showtell/format";

type Holder = EventWithBody & { request_body?: string; response_bytes?: string };

/** What is kept of a body that has had to make room. */
const CUT_SIZE = 512;
/** A remark is most likely about what came this shortly before it. */
const NEAR_SECONDS = 10;

function sizeOf({ request_body = "", response_body = "", response_bytes = "" }: Holder): number {
  return request_body.length + response_body.length + response_bytes.length;
}

/**
 * Fits the bodies of these events, which are in order, into a number of characters. Equal ones are stored once. Then the
 * oldest are cut, and last of all those from the start or near a remark. An event that stays as it was is the same object.
 */
export function fitBodies(
  given: SessionEvent[],
  remarkTimes: number[],
  room: number,
): { events: SessionEvent[]; size: number; cut: number } {
  const events: Holder[] = withSharedBodies(given);
  const precious = new Set<number | undefined>();
  for (const { id, t, same_body_as } of events)
    if (!t || precious.has(id) || remarkTimes.some((at) => t <= at && at - t <= NEAR_SECONDS))
      precious.add(id).add(same_body_as);

  let size = events.reduce((sum, event) => sum + sizeOf(event), 0);
  let cut = 0;
  for (const takesPrecious of [false, true]) {
    for (const [index, event] of events.entries()) {
      if (size <= room || precious.has(event.id) !== takesPrecious || sizeOf(event) <= 2 * CUT_SIZE) continue;
      const { request_body: sent, response_body: answer, response_bytes, ...rest } = event;
      const shorter = {
        ...rest,
        ...(sent && { request_body: truncate(sent, CUT_SIZE) }),
        ...(answer && { response_body: truncate(answer, CUT_SIZE) }),
      } as Holder;
      events[index] = shorter;
      size += sizeOf(shorter) - sizeOf(event);
      cut++;
    }
  }
  return { events, size, cut };
}
