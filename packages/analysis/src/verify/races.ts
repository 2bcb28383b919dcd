import type { Session } from "@showtell/format";
import { isDataRequest, type RequestEvent } from "../traffic";

/** An answer that was later than this was slow by nature, and not by chance. */
const MARGIN_SECONDS = 0.15;

/** Whether an answer was overtaken by that to a later request in the recording, and is not in the replay. */
export function lacksRecordedRace(recorded: Session, replay: Session): boolean {
  const now = overtakenIn(replay);
  const asked = new Set(replay.events.filter(isDataRequest).map(nameOf));
  return [...overtakenIn(recorded)].some((name) => asked.has(name) && !now.has(name));
}

function overtakenIn({ events }: Session): Set<string> {
  const overtaken = new Set<string>();
  let firstLaterAnswer = Infinity;
  for (const request of events.filter(isDataRequest).toReversed()) {
    if (request.pending || request.status <= 0) continue;
    const answeredAt = request.t + request.duration_ms / 1000;
    if (answeredAt > firstLaterAnswer + MARGIN_SECONDS) overtaken.add(nameOf(request));
    firstLaterAnswer = Math.min(firstLaterAnswer, answeredAt);
  }
  return overtaken;
}

function nameOf({ method, url }: RequestEvent): string {
  return `${method} ${url.replace(/^\w+:\/\/[^/]*/, "")}`;
}
