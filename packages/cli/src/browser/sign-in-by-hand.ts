import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import type { SignIn } from "@showtell/library";
import { allowHosts, BROWSER_HELP, findBrowser, visit, type Hosts } from "@showtell/replay";
import type { Browser, BrowserContext, Cookie } from "playwright-core";
import { warn } from "../terminal/output";
import { loadChromium } from "./load-chromium";

type Stored = Pick<SignIn, "local" | "session">;

/** A closed window can no longer be asked for its storage, so the storage is read repeatedly while it is open. */
const READ_EVERY_MS = 200;

/** Opens a window, and resolves to what signs the person in once they close it or press Enter. */
export async function signInByHand(url: string, allowHost?: string[]): Promise<SignIn> {
  const hosts = allowHosts(allowHost);
  const base = hosts.check(url);
  const browser = await openWindow(hosts);
  const terminal = createInterface({ input: process.stdin, terminal: false });
  let hasPressedEnter = false;
  try {
    const context = await browser.newContext({ viewport: null, acceptDownloads: false });
    const blocked = new Set<string>();
    context.on("request", (request) => {
      if (!request.isNavigationRequest() || !/^http/.test(request.url()) || hosts.allows(request.url()))
        return;
      blocked.add(request.url());
      const { hostname } = new URL(request.url());
      warn(`${hostname} was not reached. If signing in needs it, add --allow-host ${hostname}.`);
    });
    await visit({ page: await context.newPage(), hosts, blocked }, url);
    terminal.once("line", () => (hasPressedEnter = true));
    warn(`Sign in to ${base.origin} in the browser. Then close its window, or press Enter here.`);

    let cookies: Cookie[] = [];
    let stored: Stored = { local: {}, session: {} };
    for (let isLast = false; !isLast;) {
      await sleep(READ_EVERY_MS);
      isLast = hasPressedEnter || !context.pages().length;
      cookies = (await context.cookies().catch(() => undefined)) ?? cookies;
      stored = (await readStorage(context, base.origin)) ?? stored;
    }
    return {
      origin: base.origin,
      saved_at: new Date().toISOString(),
      by_login: true,
      // Cookies of the other allowed hosts are kept too, since the app's API may be on one of them.
      cookies: cookies.map(({ name, value, path, httpOnly, secure, domain }) => ({
        name,
        value,
        path,
        httpOnly,
        secure,
        domain,
      })),
      ...stored,
    };
  } finally {
    terminal.close();
    await browser.close();
  }
}

async function openWindow({ flags }: Hosts): Promise<Browser> {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error(`No browser was found. ${BROWSER_HELP}`);
  if (process.platform === "linux" && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    throw new Error("Signing in needs a window, and there is no display here. Use --storage-state instead.");
  return loadChromium().launch({ executablePath, headless: false, args: flags });
}

/** Undefined while no page is on the origin, or when it does not answer. */
async function readStorage(context: BrowserContext, origin: string): Promise<Stored | undefined> {
  const page = context.pages().find((open) => open.url().startsWith(`${origin}/`));
  return page
    ?.evaluate((expected) => {
      if (location.origin !== expected) return undefined;
      const [local = {}, session = {}] = [localStorage, sessionStorage].map((storage) =>
        Object.fromEntries(Object.entries<string>(storage).filter(([key]) => !key.startsWith("showtell:"))),
      );
      return { local, session };
    }, origin)
    .catch(() => undefined);
}
