import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import type { KeptSignIn } from "@showtell/analysis/replay";

const SIGN_IN_LIFETIME_MS = 7 * 24 * 60 * 60 * 1000;

/** The sign-in that showtell keeps on this machine for the app, unless it has expired. */
export function signInFor({ origin }: URL): KeptSignIn | undefined {
  const { XDG_STATE_HOME, LOCALAPPDATA } = process.env;
  const state =
    XDG_STATE_HOME || (process.platform === "win32" && LOCALAPPDATA) || join(homedir(), ".local/state");
  const file = join(state, "showtell/sign-ins", `${encodeURIComponent(origin)}.json`);
  const kept = existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {};
  return Date.now() - Date.parse(kept.saved_at) < SIGN_IN_LIFETIME_MS ? kept : undefined;
}
