// Runs in the extension's own world of the page, since the recorder's world cannot reach the service worker.
import { CHANNEL } from "./protocol";

/** Carries no data, so a page has no say in what the worker does. */
async function nudge(): Promise<void> {
  try {
    await chrome.runtime.sendMessage(CHANNEL);
  } catch {
    // The extension was updated or removed. The recorder goes on without it.
  }
}

const world = globalThis as { isRelaying?: unknown };
if (world.isRelaying !== true) {
  world.isRelaying = true;
  addEventListener(CHANNEL, nudge);
  // A page from the back/forward cache may have missed the recorder being taken off.
  addEventListener("pageshow", ({ persisted }) => persisted && nudge());
}
