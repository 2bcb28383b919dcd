// The `showtell/playwright` entry point, which is also what an exported test carries at its foot.
import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { failuresIn, type RecordedTest } from "@showtell/analysis/verdict";
import type { Page } from "playwright-core";
import type { KeptSignIn } from "./answers/sign-in";
import { openPlayer } from "./player/player";
import { openTab } from "./tab/tab";

const SIGN_IN_LIFETIME_MS = 7 * 24 * 60 * 60 * 1000;

/**
 * Begins to replay what `showtell export` wrote, against the app and its real server. Each call of the result does the
 * next step, and resolves to what is wrong after it.
 */
export async function replay(
  page: object,
  baseURL: string,
  recording: unknown,
): Promise<() => Promise<string[]>> {
  const { version, script, checks } = recording as RecordedTest;
  if (version !== 1)
    throw new Error("This test was written by a newer showtell. Upgrade it, or export the test again.");
  const base = new URL(baseURL);
  const player = await openPlayer(openTab(page as Page, base), script, {
    liveFrom: -Infinity,
    kept: signInFor(base),
  });
  return async () => {
    await player.next();
    return failuresIn(player.observations, script, checks);
  };
}

/** The sign-in that showtell keeps on this machine for the app, unless it has expired. */
function signInFor({ origin }: URL): KeptSignIn | undefined {
  const { XDG_STATE_HOME, LOCALAPPDATA } = process.env;
  const state =
    XDG_STATE_HOME || (process.platform === "win32" && LOCALAPPDATA) || join(homedir(), ".local/state");
  const file = join(state, "showtell/sign-ins", `${encodeURIComponent(origin)}.json`);
  const kept = existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {};
  return Date.now() - Date.parse(kept.saved_at) < SIGN_IN_LIFETIME_MS ? kept : undefined;
}
