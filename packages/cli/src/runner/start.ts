import type { Storage } from "@showtell/analysis/repro/start-state";
import type { SessionInfo } from "@showtell/format";
import type { SignIn } from "@showtell/library";
import type { BrowserContextOptions, Page } from "playwright-core";
import { visit, type Tab } from "./browser";

export const DEFAULT_VIEWPORT = { width: 1280, height: 720 };
const START_PATH = "/__showtell_start";

/** The window and the settings that the person had. A session is a file, so what no browser would accept is left out. */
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

/** Has every page believe it to be this time. Its clock goes on running, and its timers are left alone. */
export async function setDate(page: Page, date: number): Promise<void> {
  await page.context().addInitScript((offset) => {
    const RealDate = Date;
    const now = (): number => RealDate.now() + offset;
    globalThis.Date = RealDate.prototype.constructor = new Proxy(RealDate, {
      apply: () => new RealDate(now()).toString(),
      construct: (target, args, newTarget) =>
        Reflect.construct(target, args.length ? args : [now()], newTarget),
      get: (target, key) => (key === "now" ? now : Reflect.get(target, key)),
    });
    // The browser judges a cookie's expiry by the real clock.
    const cookie = Object.getOwnPropertyDescriptor(Document.prototype, "cookie")!;
    const inRealTime = (date: string): string => new RealDate(RealDate.parse(date) - offset).toUTCString();
    Object.defineProperty(Document.prototype, "cookie", {
      ...cookie,
      set(text: unknown) {
        cookie.set!.call(this, String(text).replace(/(?<=;\s*expires=)[^;]+/i, inRealTime));
      },
    });
    Object.defineProperty(performance, "timeOrigin", { value: performance.timeOrigin + offset });
  }, date - Date.now());
}

/** An empty page of the app's origin, where storage is set, and from which a recording carries on into the app. */
export async function openStartPage(tab: Tab): Promise<void> {
  await tab.page.route(
    `**${START_PATH}`,
    (route) => route.fulfill({ contentType: "text/html", body: '<link rel="icon" href="data:,">' }),
    { times: 1 },
  );
  await visit(tab, new URL(START_PATH, tab.base).href);
}

/** Adds to what the page has, which from `--storage-state` stands. */
export async function addStorage(page: Page, storage: Storage): Promise<void> {
  await page.evaluate(({ local, session }) => {
    for (const [area, items] of [
      [localStorage, local],
      [sessionStorage, session],
    ] as const)
      for (const [key, value] of Object.entries(items))
        if (area.getItem(key) === null) area.setItem(key, value);
  }, storage);
}

export async function addCookies({ page, base }: Tab, { cookies }: SignIn): Promise<void> {
  for (const { name, secure = /^__(?:Host|Secure)-/.test(name), ...rest } of cookies) {
    // Another app on this host may have set one that is not acceptable from here, and this app does not need it.
    await page
      .context()
      .addCookies([{ name, secure, ...rest, domain: rest.domain ?? base.hostname }])
      .catch(() => {});
  }
}

export function storageOf(page: Page): Promise<Storage | undefined> {
  return page
    .evaluate(() => ({ local: { ...localStorage }, session: { ...sessionStorage } }))
    .catch(() => undefined);
}
