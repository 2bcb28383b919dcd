import type { EventOf, Session, SessionEvent } from "@showtell/format";
import { nextId } from "../events/next-id";
import type { Ranked } from "./find-leads";

export function toEvents(session: Session, leads: Ranked[]): EventOf<"leads">[] {
  const first = nextId(session);
  return leads.map((ranked, index) => ({ ...ranked, id: first + index }));
}

/** In place of any earlier ones. */
export function withLeads(session: Session, leads: SessionEvent[]): Session {
  const others = session.events.filter(({ type }) => type !== "leads");
  return { ...session, events: [...others, ...leads].sort((a, b) => a.t - b.t) };
}
