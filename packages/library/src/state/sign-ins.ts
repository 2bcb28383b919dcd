import { rmSync } from "node:fs";
import * as z from "zod/mini";
import { filesIn, readChecked, statePath, writePrivately } from "./state-folder";

/** What signs a person in to one origin. It is not redacted, and so must never reach a session or any output. */
export interface SignIn {
  origin: string;
  saved_at: string;
  /** `showtell login` made it, so no other browser shares it. */
  by_login?: boolean;
  /** A cookie with no `domain` is for the origin's own host. */
  cookies: {
    name: string;
    value: string;
    path: string;
    httpOnly: boolean;
    secure?: boolean;
    domain?: string;
  }[];
  local: Record<string, string>;
  session: Record<string, string>;
}

const FOLDER = "sign-ins";
const LIFETIME_MS = 7 * 24 * 60 * 60 * 1000;

export const storageSchema = z.object({
  local: z.record(z.string(), z.string()),
  session: z.record(z.string(), z.string()),
});

const signInSchema = z.extend(storageSchema, {
  origin: z.string(),
  saved_at: z.string(),
  by_login: z.optional(z.boolean()),
  cookies: z.array(
    z.object({
      name: z.string(),
      value: z.string(),
      path: z.string(),
      httpOnly: z.boolean(),
      secure: z.optional(z.boolean()),
      domain: z.optional(z.string()),
    }),
  ),
});

function pathOf(origin: string): string {
  return statePath(FOLDER, `${encodeURIComponent(origin)}.json`);
}

function isCurrent(signIn: SignIn | undefined, since = 0): boolean {
  return Date.parse(signIn?.saved_at ?? "") >= Math.max(since, Date.now() - LIFETIME_MS);
}

/** The kept sign-in for an origin. An expired one is deleted. */
export function readSignIn(origin: string): SignIn | undefined {
  const signIn = readChecked(pathOf(origin), signInSchema);
  if (isCurrent(signIn)) return signIn;
  if (signIn) rmSync(pathOf(origin), { force: true });
  return undefined;
}

export function writeSignIn(signIn: SignIn): void {
  // Expired sign-ins are removed here, or one for an origin that is never used again would stay for ever.
  pruneSignIns();
  writePrivately(pathOf(signIn.origin), signIn);
}

/** Removes one origin's sign-in, or all sign-ins. Returns how many were removed. */
export function forgetSignIns(origin?: string): number {
  const paths = filesIn(statePath(FOLDER)).filter((path) => origin === undefined || path === pathOf(origin));
  for (const path of paths) rmSync(path, { force: true });
  return paths.length;
}

/** Removes the sign-ins that are expired, damaged or older than `before`. Returns how many. */
export function pruneSignIns({ before, dryRun }: { before?: Date; dryRun?: boolean } = {}): number {
  const due = filesIn(statePath(FOLDER)).filter(
    (path) => !isCurrent(readChecked(path, signInSchema), before?.getTime()),
  );
  if (!dryRun) for (const path of due) rmSync(path, { force: true });
  return due.length;
}
