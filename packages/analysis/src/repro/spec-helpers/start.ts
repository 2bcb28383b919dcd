import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import type { Page } from "@playwright/test";

/** For a value that was kept out of the recording, and that nothing can stand in for. */
export function required(name: string): never {
  throw new Error("Set " + name + ": the recording does not hold what was entered.");
}

/** Sets the date and the storage, and signs in with what showtell keeps on this machine for the app, if anything. */
export async function start(
  page: Page,
  baseURL: string,
  date: string,
  storage: { local: object; session: object },
  signsIn = true,
): Promise<void> {
  const { origin, hostname } = new URL(baseURL);
  const state = process.env.XDG_STATE_HOME || process.env.LOCALAPPDATA || join(homedir(), ".local/state");
  const file = join(state, "showtell/sign-ins", encodeURIComponent(origin) + ".json");
  const kept = signsIn && existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {};
  const isFresh = Date.now() - Date.parse(kept.saved_at) < 7 * 24 * 3600 * 1000;
  const { cookies = [], local = {}, session = {} } = isFresh ? kept : {};
  for (const cookie of cookies)
    await page
      .context()
      .addCookies([{ domain: hostname, ...cookie }])
      .catch(() => {});
  await page.route("**/__start", (route) => route.fulfill({ contentType: "text/html", body: "" }), {
    times: 1,
  });
  await page.goto("/__start");
  await page.evaluate(
    ([local, session]) => {
      for (const [area, items] of [
        [localStorage, local],
        [sessionStorage, session],
      ] as [Storage, object][])
        for (const [key, value] of Object.entries(items))
          if (area.getItem(key) === null) area.setItem(key, value);
    },
    [
      { ...local, ...storage.local },
      { ...session, ...storage.session },
    ],
  );
  await page.addInitScript(
    (offset) => {
      const Real = Date;
      const now = () => Real.now() + offset;
      globalThis.Date = Real.prototype.constructor = new Proxy(Real, {
        construct: (target, args, newTarget) =>
          Reflect.construct(target, args.length ? args : [now()], newTarget),
        get: (target, key) => (key === "now" ? now : Reflect.get(target, key)),
      });
      // The browser judges a cookie's expiry by the real clock.
      const cookie = Object.getOwnPropertyDescriptor(Document.prototype, "cookie")!;
      const inRealTime = (date: string) => new Real(Real.parse(date) - offset).toUTCString();
      Object.defineProperty(Document.prototype, "cookie", {
        ...cookie,
        set(text) {
          cookie.set!.call(this, String(text).replace(/(?<=;\s*expires=)[^;]+/i, inRealTime));
        },
      });
    },
    Date.parse(date) - Date.now(),
  );
}
