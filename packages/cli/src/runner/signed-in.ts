import type { StepFailure, Storage } from "@showtell/analysis/replay";
import { pathOf } from "@showtell/analysis/values";
import { writeSignIn, type SignIn } from "@showtell/library";
import { credentialsIn, isWithheld } from "@showtell/redact";
import { asksForPassword, storageOf, type Tab } from "@showtell/replay";
import type { Prepared } from "./prepare";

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
 * Says how to sign in if a step failed on a password form. If the person was on that page too, the field may be for a
 * PIN, so the step's own reason is kept.
 */
export async function adviseOnSignIn(
  failure: StepFailure,
  { page, base, hosts }: Tab,
  { subject: { session }, signIn }: Prepared,
): Promise<StepFailure> {
  if (!(await asksForPassword(page))) return failure;
  const cause = signIn ? "The kept sign-in no longer works" : `No sign-in is kept for ${base.origin}`;
  const command = `npx showtell login ${base.origin}${hosts!.isLoopback(base.hostname) ? "" : ` --allow-host ${base.hostname}`}`;
  const routeOf = (url: string): string => pathOf(url) + (/#\/[^?]*/.exec(url)?.[0] ?? "");
  const visited = [
    session.info.url,
    ...session.events.flatMap((event) => (event.type === "navigation" ? event.to : [])),
  ];
  if (visited.some((url) => routeOf(url) === routeOf(page.url())))
    return { ...failure, why: `${failure.why}. If the page is asking you to sign in, run: ${command}` };
  return {
    ...failure,
    needsSignIn: true,
    why: `the replay landed on a login page. ${cause}. Run: ${command}`,
  };
}
