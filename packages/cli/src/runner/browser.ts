import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Injected } from "@showtell/analysis/verify/injected";
import { INJECTED_GLOBAL } from "@showtell/analysis/verify/injected";
import type { BrowserContextOptions, Dialog, Frame, JSHandle, Page } from "playwright-core";
import { BROWSER_HELP, findBrowser } from "../find-browser";
import { loadChromium } from "../load-chromium";
import { allowHosts, type Hosts } from "./hosts";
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

export interface Tab {
  page: Page;
  /** The app's address. */
  base: URL;
  hosts: Hosts;
  /** What was asked of hosts that are not allowed. */
  blocked: Set<string>;
  /** The address of each script that was loaded. */
  scripts: Set<string>;
  signal?: AbortSignal;
  onDialog(dialog: Dialog): Promise<void>;
}

const ACTION_TIMEOUT_MS = 10_000;
const NAVIGATION_TIMEOUT_MS = 60_000;
const require = createRequire(import.meta.url);

/** Lends a tab with the recorder injected. Each has its own cookies and storage. */
type WithTab = <Result>(
  settings: BrowserContextOptions,
  use: (tab: Tab) => Promise<Result>,
) => Promise<Result>;

export async function withBrowser<Result>(
  { url, allowHost, storageState, signal }: BrowserOptions,
  use: (withTab: WithTab) => Promise<Result>,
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
  const injected = await readFile(
    join(dirname(require.resolve("showtell/package.json")), "dist/injected.js"),
    "utf8",
  );

  const withTab: WithTab = async (settings, useTab) => {
    const context = await browser.newContext({
      ...settings,
      storageState,
      acceptDownloads: false,
      permissions: ["clipboard-write"],
    });
    context.setDefaultTimeout(ACTION_TIMEOUT_MS);
    context.setDefaultNavigationTimeout(NAVIGATION_TIMEOUT_MS);
    const page = await context.newPage();
    await context.addInitScript(injected);
    const tab: Tab = {
      page,
      base,
      hosts,
      blocked: new Set(),
      scripts: new Set(),
      signal,
      onDialog: (dialog) => dialog.accept(),
    };
    context.on("request", (request) => {
      if (/^http/.test(request.url()) && !hosts.allows(request.url())) tab.blocked.add(request.url());
      if (request.resourceType() === "script") tab.scripts.add(request.url());
    });
    context.on("dialog", (dialog) => tab.onDialog(dialog).catch(() => {}));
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
    return await use(withTab).finally(() => {
      // A signal or a crash has ended it, and whatever came of the work since then means nothing.
      if (!browser.isConnected() && !signal?.aborted)
        throw new Error("The browser was closed before the replay ended.");
    });
  } finally {
    signal?.removeEventListener("abort", close);
    await browser.close();
  }
}

export function withTab<Result>(
  options: BrowserOptions,
  viewport: { width: number; height: number },
  use: (tab: Tab) => Promise<Result>,
): Promise<Result> {
  return withBrowser(options, (lend) => lend({ viewport }, use));
}

export function injectedIn(frame: Page | Frame): Promise<JSHandle<Injected>> {
  return frame.evaluateHandle((name) => Reflect.get(globalThis, name) as Injected, INJECTED_GLOBAL);
}

/** Goes to an address, and says so plainly if it or a redirect leads to a host that is not allowed. */
export async function visit(
  { page, hosts, blocked }: Pick<Tab, "page" | "hosts" | "blocked">,
  url: string,
): Promise<void> {
  const known = blocked.size;
  try {
    await page.goto(hosts.check(url).href);
  } catch (error) {
    if (blocked.size > known) hosts.check([...blocked].at(-1)!);
    if (/ERR_CONNECTION_REFUSED/.test(String(error)))
      throw new Error(`Nothing answers at ${url}. Is the app running?`, { cause: error });
    throw error;
  }
}
