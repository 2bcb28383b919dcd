import { hasTrait, type SessionEvent } from "@showtell/format";
import type { Journal } from "../journal/journal";
import type { Draft } from "./draft";
import { eraseEvents } from "./erase";

/** Whether Look back kept it. A reopened session's own starting state stays, since it has no other. */
export function isBeforeRecord(event: SessionEvent, { meta }: Journal): boolean {
  const until = meta.info.looked_back?.until ?? 0;
  return event.t < until && (event.t < 0 || !hasTrait(event, "starting_state"));
}

/** Leaves what a recording without Look back would hold: of the history, only the data that the page had last loaded. */
export function eraseHistory(draft: Draft, journal: Journal): void {
  const history = draft
    .all("event")
    .filter((event) => isBeforeRecord(event, journal))
    .sort((a, b) => a.t - b.t);
  const loaded = new Map(history.filter(isLoadedData).map((event) => [event.url, event]));
  const kept = new Set<SessionEvent>(journal.meta.history?.hasStart === false ? [] : loaded.values());
  eraseEvents(
    draft,
    history.filter((event) => !kept.has(event)),
  );
  for (const event of loaded.values()) {
    const { id, url, status, response_headers, response_body = "" } = event;
    if (kept.has(event))
      draft.replace("event", event, {
        type: "earlier_response",
        id,
        t: 0,
        url,
        status,
        response_headers,
        response_body,
      });
  }
  const { looked_back, url } = journal.meta.info;
  const last = looked_back && history.findLast((event) => event.type === "navigation");
  journal.edit.describe({ looked_back: undefined, url: last?.to ?? url });
  forgetFirstPlace(draft, journal);
}

/** The journal notes where the history began. */
function forgetFirstPlace(draft: Draft, { meta: { history, info }, edit }: Journal): void {
  if (!history) return;
  edit.setHistory({ ...history, place: { ...history.place, url: info.url, title: info.title } });
  draft.onUndo(() => edit.setHistory(history));
}

function isLoadedData(
  event: SessionEvent,
): event is SessionEvent & { type: "network_request" | "earlier_response" } {
  if (event.type === "earlier_response") return !event.in_document;
  return (
    event.type === "network_request" &&
    event.method === "GET" &&
    event.status === 200 &&
    Boolean(event.response_body)
  );
}
