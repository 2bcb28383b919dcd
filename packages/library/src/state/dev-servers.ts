import { createHash } from "node:crypto";
import { existsSync, realpathSync } from "node:fs";
import { connect } from "node:net";
import { basename, dirname, join, resolve } from "node:path";
import { isLoopbackHost } from "@showtell/format";
import * as z from "zod/mini";
import { isRunning } from "../disk/is-running";
import { filesIn, readChecked, statePath, writePrivately } from "./state-folder";

interface DevServer {
  origin: string;
  root: string;
  /** The path of its socket for the command line. */
  control?: string;
}

const CONNECT_TIMEOUT_MS = 1000;

const noteSchema = z.object({
  origin: z.string(),
  root: z.string(),
  pid: z.int().check(z.positive()),
  noted_at: z.number(),
  used_by_page: z.boolean(),
  control: z.optional(z.string()),
});

/** Outside the project, so that starting a server leaves nothing in it. The library need not exist yet. */
function folderOf(libraryDir: string): string {
  const parent = dirname(resolve(libraryDir));
  const path = join(existsSync(parent) ? realpathSync.native(parent) : parent, basename(resolve(libraryDir)));
  return statePath("dev-servers", createHash("sha256").update(path).digest("hex").slice(0, 16));
}

function isLoopback(origin: string): boolean {
  return URL.canParse(origin) && isLoopbackHost(new URL(origin).host);
}

function portOf(origin: string): number {
  const { port, protocol } = new URL(origin);
  return Number(port) || (protocol === "https:" ? 443 : 80);
}

/** Notes that this process serves the project. It never throws, since the server matters more than the note. */
export function noteDevServer(
  libraryDir: string,
  { origin, root, control }: DevServer,
  by: "page" | "server",
): void {
  if (!isLoopback(origin)) return;
  try {
    const path = join(
      folderOf(libraryDir),
      `${new URL(origin).protocol.slice(0, -1)}-${portOf(origin)}.json`,
    );
    const earlier = readChecked(path, noteSchema);
    // Cookies belong to the host name that the page used, so that name outlasts a restart.
    const pageOrigin = by === "page" ? origin : earlier?.used_by_page && earlier.origin;
    writePrivately(path, {
      origin: pageOrigin || origin,
      root: resolve(root),
      pid: process.pid,
      control,
      noted_at: Date.now(),
      used_by_page: Boolean(pageOrigin),
    });
  } catch {
    // A replay then falls back on the recorded origin.
  }
}

/** The project's running dev server. Of several, the one that a page used last. */
export async function findDevServer(libraryDir: string): Promise<DevServer | undefined> {
  const notes = filesIn(folderOf(libraryDir))
    .flatMap((path) => readChecked(path, noteSchema) ?? [])
    .filter(({ origin, pid }) => isLoopback(origin) && isRunning(pid))
    .sort((a, b) => Number(b.used_by_page) - Number(a.used_by_page) || b.noted_at - a.noted_at);
  for (const { origin, root, control } of notes)
    if (await isListening(origin)) return { origin, root, control };
  return undefined;
}

/** Tries to connect, since a live process id proves little: the server may have stopped, or the id been reused. */
export function isListening(origin: string): Promise<boolean> {
  const host = new URL(origin).hostname.replace(/^.+\.(?=localhost$)|^\[|\]$/g, "");
  return new Promise((settle) => {
    const socket = connect({ host, port: portOf(origin), timeout: CONNECT_TIMEOUT_MS });
    socket.on("connect", () => settle(true));
    socket.on("close", () => settle(false));
    for (const outcome of ["connect", "timeout", "error"]) socket.on(outcome, () => socket.destroy());
  });
}
