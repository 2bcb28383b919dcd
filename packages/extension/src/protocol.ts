import type { RecorderStatus } from "@showtell/vanilla";

/** Names the page's `Controls` (as a symbol), the event that says they changed, and the note for the next page. */
export const CHANNEL = "showtell:extension";

export type PageState =
  | Exclude<RecorderStatus, "disabled">
  | "off"
  /** For the site's own copy of showtell, whose options come first. */
  | "waiting"
  /** Paused, since the page's privacy options came after the recording had begun. */
  | "held"
  | "unavailable";

/** What the service worker can ask of a page. */
export interface Controls {
  /** The person clicked: shows the widget now. */
  show(): PageState;
  /** The tab had the recorder before this page: shows the widget as soon as that is safe. */
  follow(): PageState;
  /** Takes the widget off, unless a session is under way. */
  hide(): PageState;
}
