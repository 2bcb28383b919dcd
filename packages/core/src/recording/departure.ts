import { reserveJournal } from "../journal/ownership";
import { listen } from "../platform/native";
import { stopAll, type Stop } from "../platform/stop";
import { HANDOVER_VALID_MS, leaveHandover } from "./handover";
import type { Recording } from "./recording";

/** A reload from the browser's own button looks just like a closed tab, until the next page arrives. */
const UNKNOWN_DEPARTURE_MS = 3000;
/** A navigation that has not ended the page by now was a download, or was cancelled. */
const NAVIGATION_MS = 30_000;

/** Hands the recording to the tab's next page when this one goes. */
export function watchDeparture(recording: Recording, onGone: () => void): Stop {
  const { journal, media } = recording;
  const { navigation } = window as { navigation?: EventTarget };
  let navigatedAt = -Infinity;
  let nextAddress: string | undefined;

  function onNavigate(event: Event): void {
    const { destination } = event as Event & { destination: { sameDocument: boolean; url: string } };
    nextAddress = destination.sameDocument ? undefined : destination.url;
    if (!destination.sameDocument) navigatedAt = performance.now();
  }

  function onPageHide({ persisted }: PageTransitionEvent): void {
    void recording.remarks.interrupt();
    const livesOn = persisted || performance.now() - navigatedAt < NAVIGATION_MS;
    const companion = media.feed("screen")?.depart?.(nextAddress);
    if (leaveHandover({ ...recording.abandon(), companion }))
      reserveJournal(journal.meta.id, livesOn ? HANDOVER_VALID_MS : UNKNOWN_DEPARTURE_MS);
    void journal.commit();
    // A write that the back/forward cache froze must not land on top of what later pages wrote.
    listen(window, "pageshow", journal.seal, { once: true });
    onGone();
  }

  return stopAll([
    ...(navigation
      ? [
          listen(navigation, "navigate", onNavigate),
          listen(navigation, "currententrychange", () => (navigatedAt = -Infinity)),
        ]
      : []),
    listen(window, "beforeunload", () => {
      media.drain();
      recording.checkpoint();
    }),
    listen(window, "pagehide", onPageHide),
  ]);
}
