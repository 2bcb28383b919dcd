import { CHANNEL } from "../protocol";

/**
 * Tells the tab's next page to show the recorder without waiting for the service worker.
 * A `guest` is on a site that has its own copy of showtell.
 */
type Note = "alone" | "guest";

export function leaveNote(note: Note): void {
  try {
    sessionStorage.setItem(CHANNEL, note);
  } catch {
    // The service worker shows the recorder a moment later.
  }
}

export function takeNote(): string | null {
  try {
    const note = sessionStorage.getItem(CHANNEL);
    sessionStorage.removeItem(CHANNEL);
    return note;
  } catch {
    return null;
  }
}
