import { WIDGET_TAG } from "./dom";
import { orUndefined } from "./guard";
import { after, listen } from "./native";
import type { Stop } from "./stop";

/** Making a frame costs more than a step does, so one serves for several. */
const LINGER_MS = 10_000;
const ownUrls = new Set<string>();
let frame: { host: Element; view: typeof window; cancelRemoval?: Stop } | undefined;
let inFlight = 0;
let isForbidden = false;

/** Whether the page's CSP has refused one of our requests. */
export function hasBeenForbidden(): boolean {
  return isForbidden;
}

/** A request that neither the app nor the session hears of. The response lasts only while `read` runs. */
export function fetchOwn<Result>(
  url: string,
  init: RequestInit,
  read: (response: Response) => Promise<Result>,
): Promise<Result> {
  return withOwnWindow(url, async (view) => read(await view.fetch(url, init)));
}

/** Lends a window from which to request this address, for as long as `request` takes. */
export async function withOwnWindow<Result>(
  url: string,
  request: (view: typeof window) => Promise<Result>,
): Promise<Result> {
  inFlight++;
  try {
    const view = borrowWindow();
    if (view === window) ownUrls.add(url);
    return await request(view);
  } finally {
    if (--inFlight === 0 && frame) frame.cancelRemoval = after(LINGER_MS, removeFrame);
  }
}

function removeFrame(): void {
  frame?.host.remove();
  frame = undefined;
}

/** The page's own `fetch` would tell the app's error monitor and mocks of our requests, and a blank frame's does not. */
function borrowWindow(): typeof window {
  frame?.cancelRemoval?.();
  if (frame?.host.isConnected) return frame.view;
  const host = document.createElement(WIDGET_TAG);
  const blank = host.attachShadow({ mode: "closed" }).appendChild(document.createElement("iframe"));
  host.style.setProperty("display", "none", "important");
  document.documentElement.append(host);
  // In a sandbox even a blank frame is foreign.
  const view = orUndefined(() => blank.contentDocument!.defaultView) ?? window;
  // Each violation may be reported to the app's server, so one is the last.
  if (view !== window) listen(view, "securitypolicyviolation", () => (isForbidden = true));
  frame = { host, view };
  return view;
}

/** By address, since that is all that resource timing, or a wrapper that rebuilds requests, leaves to go by. */
export function isOwnUrl(url: string): boolean {
  return ownUrls.has(url);
}
