// What a test needs when the real server answers it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import type { KeptSignIn } from "@showtell/analysis/replay";
import type { Page } from "playwright-core";
import { signInFor } from "../answers/kept-sign-in";
import { storageOf } from "../tab/scrubber";
import { openStartPage, type Tab } from "../tab/tab";

export interface Server {
  /** A command that puts back the data that the recording began with. It runs before the test. */
  reset?: string;
  /** Signs in, on a page that the test then uses. Without it, the sign-in that showtell keeps on this machine is used. */
  signIn?(page: Page): Promise<unknown>;
}

/** `showtell keep --refresh` sets these. The first is `missing` or `all`. */
export const [REFRESH_VARIABLE, RESET_VARIABLE] = ["SHOWTELL_REFRESH", "SHOWTELL_RESET"];

/** Resets the server's data, and resolves to a sign-in, which the page itself does not have yet. */
export async function prepareServer(tab: Tab, server: Server): Promise<KeptSignIn | undefined> {
  const { page, base } = tab;
  const reset = process.env[RESET_VARIABLE] || server.reset;
  if (reset) await runReset(reset);
  if (!server.signIn) return signInFor(base);
  await server.signIn(page);
  await openStartPage(tab);
  const [cookies, storage] = [await page.context().cookies(), await storageOf(page)];
  await page.context().clearCookies();
  await page.evaluate(() => [localStorage, sessionStorage].forEach((area) => area.clear()));
  return { by_login: true, cookies, local: {}, session: {}, ...storage };
}

export async function runReset(command: string): Promise<void> {
  // Standard output is for the verdict alone.
  const child = spawn(command, { shell: true, stdio: ["ignore", process.stderr, process.stderr] });
  const [code, signal] = await once(child, "close");
  if (code !== 0)
    throw new Error(`The reset command ended with ${code ?? signal}, so nothing was replayed on the server.`);
}
