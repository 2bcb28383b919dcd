import type { BrowserType } from "playwright-core";

/** Turned off, since each makes a new window load internal pages, which takes over a second of processor time. */
export const OMNIBOX_FEATURES = [
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
  "WebUIOmniboxFullPopup",
  "AimEnabled",
  "LensOverlay",
];

/** Turned off, since Chromium does not see a page served from kept code as local, and would block its requests. */
const NETWORK_FEATURES = ["LocalNetworkAccessChecks", "BlockInsecurePrivateNetworkRequests"];

let flags: Promise<string[]> | undefined;

/**
 * Only the last `--disable-features` counts, so ours must repeat Playwright's, which differs by version. Playwright tells
 * its command line only when a launch fails, so it is asked to launch Node, which refuses those flags at once.
 */
export function leanFlags(chromium: BrowserType): Promise<string[]> {
  return (flags ??= chromium.launch({ executablePath: process.execPath }).then(
    () => [],
    (error: Error) => {
      const own = /--disable-features=\S+/.exec(error.message)?.[0];
      return own ? [[own, ...OMNIBOX_FEATURES, ...NETWORK_FEATURES].join(",")] : [];
    },
  ));
}
