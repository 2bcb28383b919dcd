import { existsSync } from "node:fs";
import { OMNIBOX_FEATURES } from "../../packages/cli/src/runner/lean-flags";

const CHROMIUM_PATHS = [
  "/usr/bin/chromium",
  "/usr/bin/chromium-browser",
  "/usr/bin/google-chrome",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
];

/** Our flag replaces Playwright's own, of which the tests need these. */
const FOR_AUTOMATION =
  `AvoidUnnecessaryBeforeUnloadCheckSync DestroyProfileOnBrowserClose HttpsUpgrades MediaRouter
HttpsFirstBalancedModeAutoEnable NetworkTimeServiceQuerying OptimizationHints PaintHolding PreconnectToSearch
ThirdPartyStoragePartitioning`.split(/\s/);

/** Real capture of the real tab, and a fake microphone that beeps. */
export function chromiumLaunchOptions() {
  const executablePath = process.env.CHROMIUM_PATH ?? CHROMIUM_PATHS.find(existsSync);
  return {
    ...(executablePath ? { executablePath } : { channel: "chromium" }),
    args: [
      `--disable-features=${[...OMNIBOX_FEATURES, ...FOR_AUTOMATION]}`,
      "--auto-accept-this-tab-capture",
      "--use-fake-device-for-media-stream",
    ],
    ignoreDefaultArgs: ["--disable-back-forward-cache"],
  };
}

/** Chromium with no window around it starts several times faster, for tests that launch a browser for each replay. */
export const QUICK_BROWSER = ["/usr/bin/chromium-headless-shell"].find(existsSync);

/** For tests that record no media. */
export const quickLaunchOptions = () =>
  QUICK_BROWSER ? { executablePath: QUICK_BROWSER } : chromiumLaunchOptions();
