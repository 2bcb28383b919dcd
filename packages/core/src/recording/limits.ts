import type { Redactor } from "@showtell/analysis/redact/redactor";
import { isAction, isFailedRequest, truncate, type SessionEvent } from "@showtell/format";
import type { NoteOmission } from "../context/context";
import type { Header } from "../journal/session-meta";
import type { Limits } from "../config/options";
import { fault } from "../platform/guard";

const DEFAULT_LIMITS: Limits = {
  durationSeconds: 2 * 60 * 60,
  events: 200_000,
  eventsPerSecond: 500,
  argumentSize: 8192,
  screenshots: 2000,
};

/** The share of the event limit that only actions and errors may use. */
const RESERVE = 0.2;

const SESSION_BODY_SIZE = 10 * 1024 * 1024;
/** What is kept of each body once the session is full. */
const BODY_SIZE_WHEN_FULL = 512;

export function resolveLimits(given: Partial<Limits> = {}): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const name of Object.keys(limits) as (keyof Limits)[]) {
    const value = given[name];
    if (typeof value === "number" && value >= 0) limits[name] = value;
    else if (value !== undefined)
      fault(new Error(`limits.${name} must be a number of 0 or more, not ${value}`));
  }
  return limits;
}

export function isProblem(event: SessionEvent): boolean {
  return event.type === "console_error" || (event.type === "network_request" && isFailedRequest(event));
}

export function noteCut(omit: NoteOmission, { argumentSize }: Limits): void {
  omit("text", `over the limit of ${argumentSize} characters in one value`, 1);
}

/** Counts the redacted bodies among an event's new details, and cuts those for which app data has no room left. */
export function fitBodies(details: object, header: Header, omit: NoteOmission): void {
  if (!header.info.consent.app_data) return;
  const bodies = details as { request_body?: string; response_body?: string };
  for (const field of ["request_body", "response_body"] as const) {
    const body = bodies[field];
    if (!body || body.length <= BODY_SIZE_WHEN_FULL) continue;
    const total = (header.bodySize ?? 0) + body.length;
    if (total <= SESSION_BODY_SIZE) header.bodySize = total;
    else {
      bodies[field] = truncate(body, BODY_SIZE_WHEN_FULL);
      omit("bodies", "cut, being over the limit of 10 MB for a session", 1);
    }
  }
}

/** A redactor that also counts each value which it cuts to the size limit. */
export function countingCuts(redactor: Redactor, limits: Limits, omit: NoteOmission): Redactor {
  return {
    ...redactor,
    excerpt(text, max) {
      if (max === limits.argumentSize && text.length > max) noteCut(omit, limits);
      return redactor.excerpt(text, max);
    },
  };
}

/**
 * Admits an event, or says which limit turns it away. Noise has an allowance of its own, so a flood of it crowds
 * out no error.
 */
export function createAdmission(
  limits: Limits,
  counts: Header["counts"],
): (event: SessionEvent) => string | undefined {
  let second = -1;
  let used = { noise: 0, problems: 0 };

  return (event) => {
    const isStep = isAction(event) || event.type === "navigation" || event.type === "gap";
    const allowance = isProblem(event) ? "problems" : "noise";
    const room = isStep || allowance === "problems" ? limits.events : limits.events * (1 - RESERVE);
    if (second !== (second = Math.floor(performance.now() / 1000))) used = { noise: 0, problems: 0 };

    if (counts.events >= room) return `over the limit of ${limits.events} events`;
    if (!isStep && used[allowance]++ >= limits.eventsPerSecond)
      return `over the limit of ${limits.eventsPerSecond} events a second`;
    counts.events++;
    return undefined;
  };
}
