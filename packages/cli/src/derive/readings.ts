// When a replay reads what each step has changed.
import {
  pageTimeOf,
  type Arrivals,
  type Look,
  type ReplayPlan,
  type Script,
} from "@showtell/analysis/replay";
import { isAction, type ActionEvent, type Session } from "@showtell/format";
import { arrivalsOf, endOf } from "./arrivals";

interface Readings {
  /** With a look for each reading. */
  script: Script;
  /** The actions whose changes begin at these steps, by the steps' indexes. */
  actions: Map<number, ActionEvent>;
  looks: Map<Look, Arrivals>;
}

/** After the end of an action. What still changes from each reading to the next changes by itself. */
const READINGS_MS = [900, 1900, 3000];
/** A page has this long to draw what has arrived. */
const DRAWN_MS = 50;
/** So many of a step's unasked arrivals are read just before and after, which shows what they alone change. */
const MAX_SINGLED_OUT = 4;

export function planReadings(session: Session, { steps }: ReplayPlan, given: Script): Readings {
  const pageTime = pageTimeOf(session);
  const recorded = new Map(session.events.filter(isAction).map((action) => [action.id, action]));
  const readings: Readings = { script: structuredClone(given), actions: new Map(), looks: new Map() };
  const { own, unasked } = arrivalsOf(session);
  let due: number[] = [];
  /** Undefined until the first reading after an action. */
  let readAt: number | undefined;
  let beganAt = 0;

  function arrivalsUntil(time: number): Arrivals {
    const isNew = (at: number): boolean => at > (readAt ?? beganAt) && at <= time;
    if (!unasked.some(isNew)) return "none";
    return readAt === undefined || own.some((at) => isNew(at) || isNew(at + DRAWN_MS)) ? "mixed" : "alone";
  }

  for (const [index, { at, until, moments }] of readings.script.steps.entries()) {
    const action = recorded.get(steps[index]!.eventId!);
    // What follows a click is its doing, although the pointer or the page has moved on meanwhile.
    const isPassive = due.length > 0 && /^(?:scroll|resize|hover)$/.test(action?.type ?? "");
    if (!isPassive) {
      due = action ? readingTimes(endOf(action, pageTime), unasked) : [];
      [beganAt, readAt] = [at, undefined];
      if (action) readings.actions.set(index, action);
    }
    const times = due.filter((time) => time < until);
    due = due.slice(times.length);
    for (const time of due.length ? [...times, until] : times) {
      const look: Look = { at: time, targets: [], regions: [], boundExpectations: [] };
      readings.looks.set(look, arrivalsUntil(time));
      readAt = time;
      moments.push(look);
    }
    moments.sort((a, b) => a.at - b.at);
  }
  return readings;
}

function readingTimes(end: number, unasked: number[]): number[] {
  const regular = READINGS_MS.map((ms) => end + ms);
  const edges = unasked
    .filter((at) => at > end + DRAWN_MS && at < regular.at(-1)!)
    .slice(0, MAX_SINGLED_OUT)
    .flatMap((at) => [at - 1, at + DRAWN_MS]);
  // A reading between an arrival and its drawing would put the change down to the step.
  const isDrawing = (time: number): boolean => unasked.some((at) => time >= at && time < at + DRAWN_MS);
  const times = [...edges, ...regular.map((time) => time + (isDrawing(time) ? DRAWN_MS : 0))];
  return [...new Set(times)].sort((a, b) => a - b);
}
