import { hasTrait, isAction, isFailedRequest, type Session, type SessionEvent } from "@showtell/format";
import { isNoise } from "../events/noise";
import { isStartingState, toEpisodes } from "../timeline/episodes";
import { holdsText } from "./excerpt";

interface EventFilter {
  /** Event types. `action` stands for all that the person did. The state at the start is given only by its type. */
  types?: string[];
  from?: number;
  to?: number;
  /** A step's action, and what followed from it. */
  step?: number;
  /** Text to find in any field, ignoring case. */
  text?: string;
  /** Only errors and failed requests. */
  failed?: boolean;
  /** Also what dev servers and extensions did. */
  noise?: boolean;
}

/** Throws for a step that the session does not have. */
export function filterEvents(session: Session, filter: EventFilter): SessionEvent[] {
  const { types, from = 0, to = Infinity, step, failed, noise, text } = filter;
  return (step === undefined ? session.events : eventsOfStep(session, step)).filter(
    (event) =>
      event.t >= from &&
      event.t <= to &&
      (types?.length
        ? types.includes(event.type) || (types.includes("action") && isAction(event))
        : !isStartingState(event) && !hasTrait(event, "for_replay")) &&
      (!failed ||
        event.type === "console_error" ||
        (event.type === "network_request" && isFailedRequest(event))) &&
      (noise || !isNoise(event)) &&
      (!text || holdsText(event, text)),
  );
}

function eventsOfStep({ events }: Session, number: number): SessionEvent[] {
  const steps = toEpisodes(events).filter(({ step }) => step);
  const episode = nth(steps, number, "step");
  return [episode.step!.action, ...episode.effects];
}

/** Counts from 1, as the report does. */
export function nth<Item>(items: Item[], number: number, noun: string): Item {
  const item = items[number - 1];
  if (item === undefined) throw new Error(`There is no ${noun} ${number}: the session has ${items.length}.`);
  return item;
}
