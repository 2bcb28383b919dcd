import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Injected } from "@showtell/analysis/verify/injected";
import { INJECTED_GLOBAL } from "@showtell/analysis/verify/injected";
import type { BrowserType, Frame, JSHandle, Page } from "playwright-core";
import { BROWSER_HELP, findBrowser } from "../find-browser";
import { allowHosts, type Hosts } from "./hosts";
import { LEAN_FLAGS } from "./lean-flags";

export interface BrowserOptions {
  url: string;
  allowHost?: string[];
  /** A file of Playwright's, with the cookies and storage of a signed-in user. */
  storageState?: string;
}

export interface Tab {
  page: Page;
  /** The app's address. */
  base: URL;
  hosts: Hosts;
  /** What was asked of hosts that are not allowed. */
  blocked: Set<string>;
}

const ACTION_TIMEOUT_MS = 10_000;
const NAVIGATION_TIMEOUT_MS = 60_000;
const require = createRequire(import.meta.url);

/** Lends a tab with the recorder injected, in a browser of its own. */
export async function withTab<Result>(
  { url, allowHost, storageState }: BrowserOptions,
  viewport: { width: number; height: number },
  use: (tab: Tab) => Promise<Result>,
): Promise<Result> {
  const hosts = allowHosts(allowHost);
  const base = hosts.check(url);
  const executablePath = findBrowser();
  if (!executablePath) throw new Error(`No browser was found. ${BROWSER_HELP}`);
  const browser = await loadChromium().launch({ executablePath, args: [...LEAN_FLAGS, ...hosts.flags] });
  try {
    const context = await browser.newContext({
      viewport,
      storageState,
      acceptDownloads: false,
      permissions: ["clipboard-write"],
    });
    context.setDefaultTimeout(ACTION_TIMEOUT_MS);
    context.setDefaultNavigationTimeout(NAVIGATION_TIMEOUT_MS);
    await context.addInitScript(
      await readFile(join(dirname(require.resolve("showtell/package.json")), "dist/injected.js"), "utf8"),
    );
    const blocked = new Set<string>();
    context.on(
      "request",
      (request) => /^http/.test(request.url()) && !hosts.allows(request.url()) && blocked.add(request.url()),
    );
    context.on("dialog", (dialog) => dialog.accept().catch(() => {}));
    return await use({ page: await context.newPage(), base, hosts, blocked });
  } finally {
    await browser.close();
  }
}

function loadChromium(): BrowserType {
  for (const name of ["playwright-core", "playwright", "@playwright/test"]) {
    try {
      return (
        require(require.resolve(name, { paths: [process.cwd(), import.meta.dirname] })) as {
          chromium: BrowserType;
        }
      ).chromium;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
    }
  }
  throw new Error(
    "This needs Playwright, which drives your own browser. Install it with: npm install --save-dev playwright-core",
  );
}

export function injectedIn(frame: Page | Frame): Promise<JSHandle<Injected>> {
  return frame.evaluateHandle((name) => Reflect.get(globalThis, name) as Injected, INJECTED_GLOBAL);
}

/** Goes to an address, and says so plainly if it or a redirect leads to a host that is not allowed. */
export async function visit({ page, hosts, blocked }: Tab, url: string): Promise<void> {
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
