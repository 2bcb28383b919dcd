// A kept sign-in is usually the one in the developer's own browser. Ending it or renewing it would sign them out there.
import { credentialsIn } from "@showtell/analysis/redact/find-credentials";
import type { ReplayPlan } from "@showtell/analysis/repro/plan";
import { isSignOutRequest, signsOut } from "@showtell/analysis/repro/sign-in";
import { withCredentials } from "@showtell/analysis/repro/kept-storage";
import type { ReplayStep } from "@showtell/analysis/repro/steps";
import { isDataRequest, parseJson, pathOf, type RequestEvent } from "@showtell/analysis/traffic";
import type { SignIn } from "@showtell/library";
import type { Route } from "playwright-core";
import type { Tab } from "./browser";

/** An app whose token has really expired would ask for ever. */
const MAX_RENEWALS = 5;

/** Answers those requests in the server's place, and adds a note for each kind. The result hears of each step first. */
export async function spareSignIn(
  { page, base }: Tab,
  plan: ReplayPlan,
  kept: SignIn,
  notes: Set<string>,
): Promise<(step: ReplayStep) => void> {
  const stored = Object.entries({ ...kept.local, ...kept.session });
  const credentials = stored.flatMap(([key, value]) => credentialsIn(key, value));
  const refreshTokens = kept.by_login
    ? []
    : credentials.filter(([key]) => /refresh/i.test(key)).map(([, value]) => value);
  const recorded = plan.steps.flatMap(plan.eventsOf).filter(isDataRequest);
  let current: ReplayStep | undefined;
  let renewals = 0;

  async function signOut(route: Route, then?: RequestEvent): Promise<void> {
    notes.add("Signing out was not sent to the server, so that the kept sign-in goes on working.");
    await page.context().clearCookies();
    if (route.request().isNavigationRequest()) {
      const location = base.origin + (current?.navigation?.replace(/^\w+:\/\/[^/]*/, "") ?? "/");
      return route.fulfill({ status: 303, headers: { location } });
    }
    const contentType = then?.response_headers?.["content-type"];
    return route.fulfill({ status: then?.status || 204, body: then?.response_body, contentType });
  }

  function renew(route: Route, token: string, then?: RequestEvent): Promise<void> {
    notes.add(
      `The app asked for a new token, and got the kept one: a real renewal could sign you out. If that one has expired, run: npx showtell login ${base.origin}`,
    );
    if (++renewals > MAX_RENEWALS) return route.fulfill({ status: 401, json: { error: "invalid_grant" } });
    const answer = then?.status === 200 && then.response_body;
    if (answer)
      return route.fulfill({ contentType: "application/json", body: withCredentials(answer, kept) });
    // Libraries store the answer to the last renewal much as it came.
    const [, holder] = stored.find(([, value]) => value.includes(token))!;
    const oauth = {
      token_type: "bearer",
      ...Object.fromEntries(credentials),
      expires_in: 3600,
      expires_at: undefined,
    };
    return route.fulfill({ json: { ...Object(holder.startsWith("{") ? parseJson(holder) : {}), ...oauth } });
  }

  async function answer(route: Route): Promise<void> {
    const request = route.request();
    const call = { method: request.method(), url: request.url() };
    if (!/^(?:document|fetch|xhr)$/.test(request.resourceType())) return route.fallback();
    const then = recorded.findLast(
      ({ method, url }) => method === call.method && pathOf(url) === pathOf(call.url),
    );
    // A sign-out that failed is the very thing to check.
    const hadFailed = then && (then.status < 0 || then.status >= 400);
    if (current && signsOut(current) && isSignOutRequest(call) && !hadFailed) return signOut(route, then);
    const sent = `${call.url} ${request.postData()} ${Object.values(request.headers()).join(" ")}`;
    const token = refreshTokens.find((one) => sent.includes(one) || sent.includes(encodeURIComponent(one)));
    return token && /token|refresh|renew/i.test(pathOf(call.url))
      ? renew(route, token, then)
      : route.fallback();
  }

  if (refreshTokens.length || plan.steps.some(signsOut)) await page.route("**", answer);
  return (step) => void (current = step);
}
