// An app that polls gets the same answer again and again, which is stored once, on the newest event that has it.
import type { SessionEvent } from "./schemas/events";

export type EventWithBody = SessionEvent & { response_body?: string; same_body_as?: number };

/** A shorter body costs little, and is easier to read where it belongs. */
const MIN_SHARED = 2048;

/** The events with `same_body_as` in place of each long body that a later request has too. The rest are the same objects. */
export function withSharedBodies(events: EventWithBody[]): EventWithBody[] {
  const holders = new Map<string, number>();
  const share = (event: EventWithBody): EventWithBody => {
    const { response_body: body = "", ...rest } = event;
    if (event.type !== "network_request" || body.length < MIN_SHARED) return event;
    if (holders.has(body)) return { ...rest, same_body_as: holders.get(body) } as EventWithBody;
    holders.set(body, event.id);
    return event;
  };
  return events.toReversed().map(share).reverse();
}

/** The events, each with its own body again. */
export function withWholeBodies(events: EventWithBody[]): SessionEvent[] {
  const bodies = new Map<number, string | undefined>();
  const restore = (event: EventWithBody): SessionEvent => {
    const { same_body_as: holder, ...rest } = event;
    const body = holder === undefined ? event.response_body : bodies.get(holder);
    bodies.set(event.id, body);
    return holder === undefined ? event : ({ ...rest, response_body: body } as SessionEvent);
  };
  return events.toReversed().map(restore).reverse();
}
