// A kept sign-in is usually the one in the developer's own browser. Ending it or renewing it would sign them out there.
import {
  isSignOutRequest,
  withCredentials,
  type Exchange,
  type KeptSignIn,
  type RecordedResponse,
  type Script,
  type Storage,
} from "@showtell/analysis/replay";
import { parseJson, pathOf, withoutOrigin, type Call } from "@showtell/analysis/values";
import { credentialsIn } from "@showtell/redact";
import type { Page } from "playwright-core";
import { givenFor } from "../acting/values";
import { visit, type Tab } from "../tab/tab";

interface SignInCall extends Call {
  headers: string;
  isNavigation?: boolean;
}

/** Answers, in the server's place, what would sign the replay in or out. */
export interface SignIn {
  /** Undefined if the call does not sign in, sign out or renew; `server` for a real login. `recorded` looks it up. */
  answer(
    call: SignInCall,
    step: number,
    recorded: () => Exchange | undefined,
  ): Promise<RecordedResponse | "server" | undefined>;
  afterStep(step: number): Promise<void>;
}

/** Renewals are limited, since an app whose token has really expired would ask for ever. */
const MAX_RENEWALS = 5;
const NOBODY: KeptSignIn = { cookies: [], local: {}, session: {} };

export function createSignIn(
  tab: Tab,
  script: Script,
  { kept: given, isBaseline, sealed }: { kept?: KeptSignIn; isBaseline?: boolean; sealed?: object },
  notes: Set<string>,
): SignIn {
  const { page, base } = tab;
  const { signIn, steps } = script;
  const kept = given ?? NOBODY;
  const stored = Object.entries({ ...kept.local, ...kept.session });
  const credentials = stored.flatMap(([key, value]) => credentialsIn(key, value));
  const refreshTokens = credentials.flatMap(([key, value]) =>
    !kept.by_login && /refresh/i.test(key) ? value : [],
  );
  const hasPassword = signIn && !isBaseline && !sealed && givenFor(signIn.password) !== undefined;
  const onApp = (url = "/"): string =>
    base.origin + (url.startsWith(script.origin) ? withoutOrigin(url) : "/");
  // Redirects by script, since Playwright does not route the request after a real redirect.
  const redirectTo = (url?: string): RecordedResponse => ({
    status: 200,
    headers: { "content-type": "text/html" },
    text: `<script>location.replace(${JSON.stringify(new URL(onApp(url)).href)})</script>`,
  });
  const json = (status: number, data: object): RecordedResponse => ({
    status,
    headers: { "content-type": "application/json" },
    text: JSON.stringify(data),
  });
  let [isSignedIn, renewals] = [false, 0];

  /** Answers the login form in the server's place, since its password is only a stand-in. */
  async function letIn({ isNavigation }: SignInCall, response?: RecordedResponse): Promise<RecordedResponse> {
    if (!response || response.status < 400) await addCookies(tab, kept);
    isSignedIn = isNavigation ? !stored.length : response !== undefined;
    if (isNavigation) return redirectTo(signIn!.destination);
    // With no recorded answer the app gets a 204, and `afterStep` takes it to where the person went.
    return response
      ? { ...response, text: withCredentials(response.text ?? "", kept) }
      : { status: 204, headers: {} };
  }

  function renew(token: string, response?: RecordedResponse): RecordedResponse {
    notes.add(
      `The app asked for a new token, and got the kept one: a real renewal could sign you out. If the kept token has expired, run: npx showtell login ${base.origin}`,
    );
    if (++renewals > MAX_RENEWALS) return json(401, { error: "invalid_grant" });
    if (response?.status === 200 && response.text)
      return { ...response, text: withCredentials(response.text, kept) };
    // With no recorded answer, one is built from storage, where auth libraries keep their last renewal's answer.
    const [, holder] = stored.find(([, value]) => value.includes(token))!;
    const oauth = {
      token_type: "bearer",
      ...Object.fromEntries(credentials),
      expires_in: 3600,
      expires_at: undefined,
    };
    return json(200, { ...Object(holder.startsWith("{") ? parseJson(holder) : {}), ...oauth });
  }

  return {
    async answer(call, step, recorded) {
      if (signIn && step >= signIn.first && step <= signIn.last && call.method === "POST")
        return hasPassword ? "server" : letIn(call, recorded()?.response);
      const isTheRecordedOne = ({ url, method }: Exchange): boolean =>
        method === call.method && pathOf(url) === pathOf(call.url);
      const then = script.exchanges.findLast(isTheRecordedOne);
      // A sign-out that failed in the recording may be the bug, so it is not answered here.
      const hadFailed = then?.failure ?? (then?.response?.status ?? 0) >= 400;
      if (given && steps[step]!.signsOut && isSignOutRequest(call) && !hadFailed) {
        notes.add("Signing out was not sent to the server, so that the kept sign-in goes on working.");
        await page.context().clearCookies();
        return call.isNavigation
          ? redirectTo(steps[step]!.navigation)
          : (recorded()?.response ?? { status: 204, headers: {} });
      }
      const sent = `${call.url} ${call.body} ${call.headers}`;
      const token = refreshTokens.find((one) => sent.includes(one) || sent.includes(encodeURIComponent(one)));
      return token && /token|refresh|renew/i.test(pathOf(call.url))
        ? renew(token, then?.response)
        : undefined;
    },
    async afterStep(step) {
      if (step !== signIn?.last || hasPassword || isSignedIn) return;
      await addCookies(tab, kept);
      await addStorage(page, kept);
      await visit(tab, onApp(signIn.destination));
    },
  };
}

/** Adds items to the page's storage. Items that are already there, from `--storage-state`, are kept. */
export async function addStorage(page: Page, { local, session }: Storage): Promise<void> {
  await page.evaluate(
    (areas) => {
      for (const [index, area] of [localStorage, sessionStorage].entries())
        for (const [key, value] of Object.entries(areas[index]!))
          if (area.getItem(key) === null) area.setItem(key, value);
    },
    [local, session],
  );
}

export async function addCookies({ page, base }: Tab, { cookies }: KeptSignIn): Promise<void> {
  for (const { name, secure = /^__(?:Host|Secure)-/.test(name), ...rest } of cookies) {
    // A cookie that the browser rejects is skipped: it belongs to another app on this host.
    await page
      .context()
      .addCookies([{ name, secure, ...rest, domain: rest.domain ?? base.hostname }])
      .catch(() => {});
  }
}

/** Whether the page asks for a password, as a login page does, and also a form with a PIN. */
export function asksForPassword(page: Page): Promise<boolean> {
  return page
    .locator('input[type="password" i]:not([autocomplete="new-password" i]):visible')
    .count()
    .then((count) => count === 1 || /\b(?:log|sign)[_-]?in\b/i.test(page.url().replace(/\?[^#]*/, "")))
    .catch(() => false);
}
