import { existsSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const PART_OF_SESSION = /^(?:(?:session|events|remarks)\.json|REPORT\.md)$/;

/** The folder or file that a person means by a path that they pasted, or nothing if there is none. */
export function locateSession(given: string, windowsDrives = "/mnt"): string | undefined {
  const path = [given, respell(given, windowsDrives)]
    .flatMap((spelling) => [spelling, spelling.normalize("NFC"), spelling.normalize("NFD")])
    .find((spelling) => spelling && existsSync(spelling));
  if (path === undefined) return undefined;
  return resolve(PART_OF_SESSION.test(basename(path)) && statSync(path).isFile() ? dirname(path) : path);
}

function respell(given: string, windowsDrives: string): string {
  // Windows' "Copy as path" adds the quotes.
  let path = given.trim().replace(/^(["'])(.*)\1$/, "$2");
  if (path.startsWith("file:///") && URL.canParse(path)) path = fileURLToPath(path);
  if (/^~[\\/]/.test(path)) path = join(homedir(), path.slice(2));
  if (process.platform === "win32") return path;
  return path
    .replaceAll("\\", "/")
    .replace(/^\/\/wsl(?:\$|\.localhost)\/[^/]+/i, "")
    .replace(/^\/?([a-z]):(?=\/)/i, (_, drive: string) => join(windowsDrives, drive.toLowerCase()));
}
