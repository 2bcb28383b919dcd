import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, dirname } from "node:path";
import { openLibrary } from "@showtell/library";
import { warn } from "../terminal/output";
import { NAMED, viewerHandler } from "./handler";

const HOST = "127.0.0.1";
/** The browser remembers the choice of editor by port, so the same one is tried first. */
const USUAL_PORT = 7469;

/** This file is built into a chunk in `dist/cli/`. */
const PAGE_URL = new URL("../viewer.html", import.meta.url);

export function readViewerPage(): string {
  return readFileSync(PAGE_URL, "utf8");
}

/** Starts the viewer on loopback, and gives the address of the gallery, or of the session if one is named. */
export async function serveViewer(dir: string, reference?: string, port?: number): Promise<string> {
  const library = openLibrary(dir);
  const named = reference === undefined ? undefined : await library.open(reference);
  const root = basename(library.dir) === ".showtell" ? dirname(library.dir) : process.cwd();
  const server = createServer(viewerHandler({ library, named, root, page: readViewerPage() }));
  try {
    await once(server.listen(port ?? USUAL_PORT, HOST), "listening");
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== "EADDRINUSE") throw cause;
    if (port !== undefined) throw new Error(`Port ${port} is in use. Name another with --port.`, { cause });
    await once(server.listen(0, HOST), "listening");
  }
  return `http://${HOST}:${(server.address() as AddressInfo).port}/${named ? `#session=${NAMED}` : ""}`;
}

export function openBrowser(url: string): void {
  const { platform, env } = process;
  const isWindows = platform === "win32" || env.WSL_DISTRO_NAME;
  const [command, ...args] = isWindows
    ? ["rundll32.exe", "url.dll,FileProtocolHandler"]
    : [platform === "darwin" ? "open" : "xdg-open"];
  spawn(command, [...args, url], { stdio: "ignore", detached: true })
    .on("error", () => warn("No browser could be started. Open that address yourself."))
    .unref();
}
