// The documents, scripts and styles that a session's page ran, so that a replay can run them again after any edit.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync, statSync, utimesSync } from "node:fs";
import { basename } from "node:path";
import * as z from "zod/mini";
import { filesIn, readChecked, statePath, writePrivately } from "./state-folder";

interface CodeFile {
  type: string;
  body: Buffer;
}

export interface KeptCode {
  /** Who kept it: a dev server at the hand-off, or a replay that reproduced the bug. */
  by: "kept-code" | "earlier-replay";
  origin: string;
  /** A fingerprint of each file, keyed by `codeKeyOf` its address, to tell one version of the code from another. */
  fingerprints: Record<string, string>;
  get(url: string): CodeFile | undefined;
}

const KEPT_SESSIONS = 30;
/** A page that was fetched with cookies may hold the person's data, and lasts no longer than their sign-in. */
const SIGNED_IN_LIFETIME_MS = 7 * 24 * 60 * 60 * 1000;
/** A newer file is not removed as unused, since another session may be about to write its index. */
const FRESH_MS = 10 * 60_000;

const indexSchema = z.object({
  by: z.enum(["kept-code", "earlier-replay"]),
  origin: z.string(),
  /** Epoch milliseconds. */
  expires: z.optional(z.number()),
  files: z.record(
    z.string(),
    z.object({ type: z.string(), hash: z.string().check(z.regex(/^[\da-f]+$/)), fingerprint: z.string() }),
  ),
});

export function hashOf(content: string | Buffer): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 24);
}

/** The id is hashed, since it comes from the session and may not be a safe file name. */
const indexPath = (sessionId: string): string => statePath("code", "sessions", `${hashOf(sessionId)}.json`);
const filePath = (hash: string): string => statePath("code", "files", hash);

/**
 * An address without its origin, and without the time at which a dev server last saw the file change. `#style` stays,
 * since Vite serves one address both as a stylesheet and as a script.
 */
export function codeKeyOf(url: string): string {
  const { pathname, search, hash } = new URL(url, "http://localhost");
  const query = search.replace(/(?<=[?&])[tv]=[\da-f]{8,13}(?:&|$)/g, "").replace(/[?&]$/, "");
  return pathname + query + (hash === "#style" ? hash : "");
}

/** The same for two servings of the same source. Vite's own client differs at each start. */
export function fingerprintOf(url: string, { body }: CodeFile): string {
  if (url.includes("/@vite/")) return "";
  return hashOf(String(body).replace(/[?&][tv]=[\da-f]{8,13}\b|\/\/# sourceMappingURL=.*/g, ""));
}

/** A session that is handed over again keeps its first code, which is nearer to what was recorded. */
export function keepCode(
  sessionId: string,
  { by, origin, isSignedIn }: Pick<KeptCode, "by" | "origin"> & { isSignedIn?: boolean },
  files: Map<string, CodeFile>,
): void {
  removeExpired();
  if (existsSync(indexPath(sessionId)) || !files.size) return;
  const entries = [...files].map(([url, file]) => {
    const hash = hashOf(file.body);
    if (existsSync(filePath(hash))) utimesSync(filePath(hash), new Date(), new Date());
    else writePrivately(filePath(hash), file.body);
    return [codeKeyOf(url), { type: file.type, hash, fingerprint: fingerprintOf(url, file) }];
  });
  const expires = isSignedIn ? Date.now() + SIGNED_IN_LIFETIME_MS : undefined;
  writePrivately(indexPath(sessionId), { by, origin, expires, files: Object.fromEntries(entries) });
  const oldestLast = filesIn(statePath("code", "sessions")).sort(
    (a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs,
  );
  if (oldestLast.length > KEPT_SESSIONS) remove(oldestLast.slice(KEPT_SESSIONS), FRESH_MS);
}

export function readKeptCode(sessionId: string): KeptCode | undefined {
  removeExpired();
  const index = readChecked(indexPath(sessionId), indexSchema);
  if (!index || !Object.values(index.files).every(({ hash }) => existsSync(filePath(hash)))) return undefined;
  const files = new Map(Object.entries(index.files));
  return {
    by: index.by,
    origin: index.origin,
    fingerprints: Object.fromEntries([...files].map(([key, { fingerprint }]) => [key, fingerprint])),
    get(url) {
      const plain = files.get(codeKeyOf(url.split("#")[0]!));
      const file = files.get(codeKeyOf(url)) ?? (plain?.type.includes("css") ? plain : undefined);
      return file && { type: file.type, body: readFileSync(filePath(file.hash)) };
    },
  };
}

export function removeKeptCode(sessionId: string): void {
  if (existsSync(indexPath(sessionId))) remove([indexPath(sessionId)], 0);
}

function removeExpired(): void {
  const expired = filesIn(statePath("code", "sessions")).filter(
    (path) => (readChecked(path, indexSchema)?.expires ?? Infinity) < Date.now(),
  );
  try {
    if (expired.length) remove(expired, FRESH_MS);
  } catch {
    // An agent's sandbox may allow no writing outside the project.
  }
}

function remove(indexes: string[], freshMs: number): void {
  for (const path of indexes) rmSync(path, { force: true });
  const left = filesIn(statePath("code", "sessions")).flatMap((path) =>
    Object.values(readChecked(path, indexSchema)?.files ?? {}),
  );
  const used = new Set(left.map(({ hash }) => hash));
  for (const path of filesIn(statePath("code", "files")))
    if (!used.has(basename(path)) && Date.now() - statSync(path).mtimeMs >= freshMs)
      rmSync(path, { force: true });
}
