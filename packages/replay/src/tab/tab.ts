import { setTimeout as sleep } from "node:timers/promises";
import type { BrowserContext, Frame, JSHandle, Page, Request } from "playwright-core";
import { PAGE_GLOBAL, type InPage, type PageSettings } from "../protocol";
import type { Hosts } from "./hosts";

/** The build puts `in-page/index.ts` here, bundled. */
declare const IN_PAGE_SCRIPT: string;

export interface Tab {
  page: Page;
  /** The app's address. */
  base: URL;
  /** Absent under Playwright's own runner, which reaches whatever its tests do. */
  hosts?: Hosts;
  /** The addresses that the page requested on hosts that are not allowed. */
  blocked: Set<string>;
  signal?: AbortSignal;
}

const START_PATH = "/__showtell_start";
const QUIET_MS = 25;
const POLL_MS = 5;
/** How long each kind of request is waited for. A dev server may have a lot to compile first. */
const PATIENCE_MS: Record<string, number> = {
  document: 60_000,
  script: 60_000,
  stylesheet: 30_000,
  font: 2000,
  image: 1000,
};

export function openTab(page: Page, base: URL, more: Pick<Tab, "hosts" | "signal"> = {}): Tab {
  const blocked = new Set<string>();
  page.context().on("request", (request) => {
    if (/^http/.test(request.url()) && more.hosts?.allows(request.url()) === false)
      blocked.add(request.url());
  });
  return { page, base, blocked, ...more };
}

/** Puts the engine's script into every page that is opened from now on. */
export async function installInPage({ page }: Tab, settings: PageSettings): Promise<void> {
  const source = `(() => { ${IN_PAGE_SCRIPT}\nengine.install(${JSON.stringify(settings)}); })()`;
  await page.context().addInitScript(source);
}

/** For a call that passes or gives elements. */
export function inPageOf(frame: Page | Frame): Promise<JSHandle<InPage>> {
  return frame.evaluateHandle((name) => Reflect.get(globalThis, name) as InPage, PAGE_GLOBAL);
}

/** Calls the engine's script with plain data. */
export async function callInPage<Name extends keyof InPage>(
  page: Page,
  name: Name,
  ...args: Parameters<InPage[Name]>
): Promise<Awaited<ReturnType<InPage[Name]>>> {
  const json = await page.evaluate(
    async ([global, method, given]) =>
      JSON.stringify(
        await Reflect.get(globalThis, global)[method](
          ...JSON.parse(given).map((one: unknown) => one ?? undefined),
        ),
      ),
    [PAGE_GLOBAL, name, JSON.stringify(args)] as const,
  );
  return json && JSON.parse(json);
}

/** Goes to an address, and says so plainly if it or a redirect leads to a host that is not allowed. */
export async function visit({ page, hosts, blocked }: Omit<Tab, "base">, url: string): Promise<void> {
  const known = blocked.size;
  try {
    await page.goto(hosts?.check(url).href ?? url);
  } catch (error) {
    if (blocked.size > known) hosts?.check([...blocked].at(-1)!);
    if (/ERR_CONNECTION_REFUSED/.test(String(error)))
      throw new Error(`Nothing answers at ${url}. Is the app running?`, { cause: error });
    throw error;
  }
}

/** An empty page of the app's origin, where storage is set, and from which a recording carries on into the app. */
export async function openStartPage(tab: Tab): Promise<void> {
  const empty = { contentType: "text/html", body: '<link rel="icon" href="data:,">' };
  await tab.page.route(`**${START_PATH}`, (route) => route.fulfill(empty), { times: 1 });
  await visit(tab, new URL(START_PATH, tab.base).href);
}

/** Returns a function that waits until no code or asset is loading, and says whether any was since its last call. */
export function watchLoading(context: BrowserContext): () => Promise<boolean> {
  const deadlines = new Map<Request, number>();
  let [activeAt, wasActive] = [0, false];
  function end(request: Request): void {
    if (deadlines.delete(request)) activeAt = Date.now();
  }
  context.on("request", (request) => {
    const patience = PATIENCE_MS[request.resourceType()];
    if (!patience || !request.url().startsWith("http")) return;
    // The previous page's pending requests may never finish or fail, so they are forgotten.
    if (request.isNavigationRequest() && !request.frame().parentFrame()) deadlines.clear();
    deadlines.set(request, Date.now() + patience);
    wasActive = true;
  });
  context.on("requestfinished", end).on("requestfailed", end);

  return async () => {
    const isLoading = (): boolean => [...deadlines.values()].some((deadline) => deadline > Date.now());
    while (isLoading() || Date.now() - activeAt < QUIET_MS) await sleep(POLL_MS);
    const had = wasActive;
    wasActive = false;
    return had;
  };
}
