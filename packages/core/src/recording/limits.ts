import { hasTrait, isProblem, type SessionEvent } from "@showtell/format";
import type { Redactor } from "@showtell/redact";
import type { Limits } from "../config/options";
import { wrongOption } from "../config/wrong-option";
import { noteCut, type NoteOmission } from "../context/context";
import type { Journal } from "../journal/journal";

const DEFAULT_LIMITS: Limits = {
  durationSeconds: 2 * 60 * 60,
  events: 200_000,
  eventsPerSecond: 500,
  argumentSize: 8192,
  screenshots: 2000,
};

/** The share of the event limit that only actions and errors may use. */
const RESERVE = 0.2;

export function resolveLimits(given: Partial<Limits> = {}): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const name of Object.keys(limits) as (keyof Limits)[]) {
    const value = given[name];
    if (typeof value === "number" && value >= 0) limits[name] = value;
    else if (value !== undefined) wrongOption(`limits.${name} must be a number of 0 or more, not ${value}`);
  }
  return limits;
}

/** A redactor that also counts each value which it cuts to the size limit. */
export function countingCuts(redactor: Redactor, limits: Limits, noteOmission: NoteOmission): Redactor {
  return {
    ...redactor,
    excerpt(text, max, redact) {
      if (max === limits.argumentSize && text.length > max) noteCut(noteOmission, limits);
      return redactor.excerpt(text, max, redact);
    },
  };
}

/**
 * Admits an event, or says which limit turns it away. Noise has an allowance of its own, so a flood of it crowds
 * out no error.
 */
export function createAdmission(
  limits: Limits,
  { meta, edit }: Journal,
): (event: SessionEvent) => string | undefined {
  let second = -1;
  let used = { noise: 0, problems: 0 };

  return (event) => {
    const isStep = hasTrait(event, "essential");
    const allowance = isProblem(event) ? "problems" : "noise";
    const room = isStep || allowance === "problems" ? limits.events : limits.events * (1 - RESERVE);
    const thisSecond = Math.floor(performance.now() / 1000);
    if (thisSecond !== second) used = { noise: 0, problems: 0 };
    second = thisSecond;

    if (meta.counts.events >= room) return `over the limit of ${limits.events} events`;
    if (!isStep && used[allowance]++ >= limits.eventsPerSecond)
      return `over the limit of ${limits.eventsPerSecond} events a second`;
    edit.count("events");
    return undefined;
  };
}
