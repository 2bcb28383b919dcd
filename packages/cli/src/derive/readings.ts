// When a replay reads what each step has changed.
import { pageTimeOf, type Look, type ReplayPlan, type Script } from "@showtell/analysis/replay";
import { isAction, type ActionEvent, type Session } from "@showtell/format";

interface Readings {
  /** With a look for each reading. */
  script: Script;
  /** The actions whose changes begin at these steps, by the steps' indexes. */
  actions: Map<number, ActionEvent>;
  looks: Set<Look>;
}

/** After the end of an action. What still changes from each reading to the next changes by itself. */
const READINGS_MS = [900, 1900, 3000];
/** A page has at least this long to draw what an action did. */
const DRAWN_MS = 150;

export function planReadings(session: Session, { steps }: ReplayPlan, given: Script): Readings {
  const pageTime = pageTimeOf(session);
  const recorded = new Map(session.events.filter(isAction).map((action) => [action.id, action]));
  const readings: Readings = { script: structuredClone(given), actions: new Map(), looks: new Set() };
  let due: number[] = [];
  for (const [index, { at, until, moments }] of readings.script.steps.entries()) {
    const action = recorded.get(steps[index]!.eventId!);
    // What follows a click is its doing, although the pointer or the page has moved on meanwhile.
    const isPassive = due.length > 0 && /^(?:scroll|resize|hover)$/.test(action?.type ?? "");
    if (!isPassive) {
      const end = action?.type === "input" ? pageTime(action.end_t) : at;
      const last = action ? pageTime(nextUnasked(session, action)) - 1 : 0;
      due = action
        ? [...new Set(READINGS_MS.map((ms) => Math.min(end + ms, Math.max(last, end + DRAWN_MS))))]
        : [];
      if (action) readings.actions.set(index, action);
    }
    const times = due.filter((time) => time < until);
    due = due.slice(times.length);
    for (const time of due.length ? [...times, until] : times) {
      const look: Look = { at: time, targets: [], regions: [], boundExpectations: [] };
      readings.looks.add(look);
      moments.push(look);
    }
    moments.sort((a, b) => a.at - b.at);
  }
  return readings;
}

/** When a socket first brings something after an action that has sent nothing. What changes then is not its doing. */
function nextUnasked({ events, info }: Session, action: ActionEvent): number {
  const first = events.find(
    (event) =>
      event.t > action.t &&
      (event.type === "socket" ? /^(?:sent|received)$/.test(event.kind) : event.type === "network_request"),
  );
  return first?.type === "socket" && first.kind === "received" ? first.t : info.duration_seconds + 60;
}
