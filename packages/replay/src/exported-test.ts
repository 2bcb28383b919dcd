// What an exported test carries at its foot.
import { failuresIn, type RecordedTest } from "@showtell/analysis/verdict";
import type { Page } from "playwright-core";
import { signInFor } from "./answers/kept-sign-in";
import { openPlayer } from "./player/player";
import { openTab } from "./tab/tab";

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
