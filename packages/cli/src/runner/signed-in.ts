import { credentialsIn } from "@showtell/analysis/redact/find-credentials";
import type { ReplayPlan } from "@showtell/analysis/repro/plan";
import { withCredentials } from "@showtell/analysis/repro/kept-storage";
import type { Storage } from "@showtell/analysis/repro/start-state";
import { isWithheld } from "@showtell/analysis/repro/variables";
import { isDataRequest, pathOf } from "@showtell/analysis/traffic";
import type { RecordedAnswers } from "@showtell/analysis/verify/recorded-answers";
import { writeSignIn, type SignIn } from "@showtell/library";
import type { Page, Route } from "playwright-core";
import { visit, type Tab } from "./browser";
import { addCookies, addStorage, storageOf } from "./start";

/** A server may replace a token each time that it is used, and the next replay needs the new one. */
export async function keepRenewedSignIn({ page, base }: Tab, kept: SignIn): Promise<void> {
  const storage = new URL(page.url()).origin === base.origin ? await storageOf(page) : undefined;
  const current = await page.context().cookies();
  const renewed = (area: keyof Storage): Storage["local"] => {
    const entries = Object.entries(kept[area]).map(([key, value]) => {
      const now = storage?.[area][key] ?? "";
      return [key, credentialsIn(key, now).length && !isWithheld(now) ? now : value];
    });
    return Object.fromEntries(entries);
  };
  const cookies = kept.cookies.map((cookie) => ({
    ...cookie,
    value:
      current.find(({ name, domain }) => name === cookie.name && domain === (cookie.domain ?? base.hostname))
        ?.value || cookie.value,
  }));
  const next = { ...kept, cookies, local: renewed("local"), session: renewed("session") };
  if (JSON.stringify(next) !== JSON.stringify(kept)) writeSignIn(Object.assign(kept, next));
}

/**
 * Lets the recorded sign-in happen without its password. The form is filled with a stand-in, which never reaches the
 * server: the recording answers, and the kept sign-in is put in place. Resolves to what ends that.
 */
export async function standInForServer(
  tab: Tab,
  plan: ReplayPlan,
  kept: SignIn,
  origin: string,
  answers?: RecordedAnswers,
): Promise<() => Promise<void>> {
  const { page, base } = tab;
  const { steps, destination } = plan.signIn!;
  const recorded = steps
    .flatMap(plan.eventsOf)
    .filter(isDataRequest)
    .filter(({ method }) => method === "POST");
  const next = destination?.startsWith(origin) ? base.origin + destination.slice(origin.length) : base.href;
  let isAnswered = false;

  async function answer(route: Route): Promise<void> {
    const request = route.request();
    if (request.method() !== "POST") return route.fallback();
    // The recording's later answers follow on this write.
    answers?.answer({ method: "POST", url: request.url(), body: request.postData() ?? undefined });
    const at = recorded.findIndex(({ url }) => pathOf(url) === pathOf(request.url()));
    const [then] = at < 0 ? [] : recorded.splice(at, 1);
    const body = then?.response_body ?? (then?.status === 204 ? "" : undefined);
    if (!then || then.status < 400) await addCookies(tab, kept);
    isAnswered = request.isNavigationRequest() ? !hasItems(kept) : body !== undefined;
    if (request.isNavigationRequest()) return route.fulfill({ status: 303, headers: { location: next } });
    // Left unanswered, the app neither fails nor goes on, and the replay takes it to where the person went.
    if (then && body !== undefined)
      return route.fulfill({
        status: then.status,
        body: withCredentials(body, kept),
        contentType: then.response_headers?.["content-type"],
      });
    return route.fulfill({ status: 204 });
  }

  await page.route("**", answer);
  return async () => {
    await page.unroute("**", answer);
    if (isAnswered) return;
    await addCookies(tab, kept);
    await addStorage(page, kept);
    await visit(tab, next);
  };
}

function hasItems({ local, session }: Storage): boolean {
  return Object.keys({ ...local, ...session }).length > 0;
}

/** Whether the page asks for a password, as a login page does, and also a form with a PIN. */
export function asksForPassword(page: Page): Promise<boolean> {
  return page
    .locator('input[type="password" i]:not([autocomplete="new-password" i]):visible')
    .count()
    .then((count) => count === 1 || /\b(?:log|sign)[_-]?in\b/i.test(page.url().replace(/\?[^#]*/, "")))
    .catch(() => false);
}
