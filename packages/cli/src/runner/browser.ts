import type { SessionInfo } from "@showtell/format";
import { allowHosts, BROWSER_HELP, findBrowser, inject, openTab, type Tab } from "@showtell/replay";
import type { BrowserContextOptions } from "playwright-core";
import { loadChromium } from "../browser/load-chromium";
import { leanFlags } from "./lean-flags";
import { watchServer } from "./watch-server";

export interface BrowserOptions {
  url: string;
  allowHost?: string[];
  /** A file of Playwright's, with the cookies and storage of a signed-in user. */
  storageState?: string;
  /** Closes the browser at once, so that nothing more is done to the app. */
  signal?: AbortSignal;
}

/** Lends a tab that follows the app's privacy rules. Each has its own cookies and storage. */
export type WithTab = <Result>(
  settings: BrowserContextOptions,
  use: (tab: Tab) => Promise<Result>,
) => Promise<Result>;

export const DEFAULT_VIEWPORT = { width: 1280, height: 720 };
const ACTION_TIMEOUT_MS = 10_000;
const NAVIGATION_TIMEOUT_MS = 60_000;

export async function withBrowser<Result>(
  { url, allowHost, storageState, signal }: BrowserOptions,
  use: (withTab: WithTab, version: string) => Promise<Result>,
): Promise<Result> {
  const hosts = allowHosts(allowHost);
  const base = hosts.check(url);
  const executablePath = findBrowser();
  if (!executablePath) throw new Error(`No browser was found. ${BROWSER_HELP}`);
  const chromium = loadChromium();
  const browser = await chromium.launch({
    executablePath,
    args: [...(await leanFlags(chromium)), ...hosts.flags],
  });

  const withTab: WithTab = async (settings, useTab) => {
    const context = await browser.newContext({
      ...settings,
      storageState,
      acceptDownloads: false,
      permissions: ["clipboard-write"],
    });
    context.setDefaultTimeout(ACTION_TIMEOUT_MS);
    context.setDefaultNavigationTimeout(NAVIGATION_TIMEOUT_MS);
    const tab = openTab(await context.newPage(), base, { hosts, signal });
    await inject(context);
    const checkServer = watchServer(context, base);
    try {
      const result = await useTab(tab);
      await checkServer();
      return result;
    } finally {
      await context.close();
    }
  };
  const close = (): void => void browser.close().catch(() => {});
  signal?.addEventListener("abort", close);
  try {
    signal?.throwIfAborted();
    return await use(withTab, browser.version()).finally(() => {
      // A signal or a crash closed the browser, so the result of the work cannot be trusted.
      if (!browser.isConnected() && !signal?.aborted)
        throw new Error(
          "The browser was closed before the replay ended. It crashed or was stopped, so try again.",
        );
    });
  } finally {
    signal?.removeEventListener("abort", close);
    await browser.close();
  }
}

/** The person's window size and settings. A session may have been edited, so invalid values are left out. */
export function contextOf({ viewport, environment }: SessionInfo): BrowserContextOptions {
  const isValid = (locale?: string, timeZone?: string): boolean => {
    try {
      return Boolean(new Intl.DateTimeFormat(locale, { timeZone }));
    } catch {
      return false;
    }
  };
  const { locale, time_zone: timezoneId, color_scheme: colorScheme } = environment ?? {};
  return {
    viewport: {
      width: Math.round(viewport.width) || DEFAULT_VIEWPORT.width,
      height: Math.round(viewport.height) || DEFAULT_VIEWPORT.height,
    },
    locale: isValid(locale) ? locale : undefined,
    timezoneId: isValid(undefined, timezoneId) ? timezoneId : undefined,
    colorScheme,
  };
}
