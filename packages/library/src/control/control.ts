// How the command line reaches the plugin: a socket in the file system, which only this user can open and no page can.
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { connect, createServer, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { ServerQuestion, ServerSide } from "@showtell/format";
import type { DataComparison } from "../data/compare";
import type { PutBack } from "../data/rewind";
import { callsOver, type Calls, type Channel } from "./calls";

export interface Line {
  file: string;
  line: number;
}

/** What the app's own code did on the server. */
export interface ServerTrace {
  functions: (Line & { function: string; count: number })[];
  /** By a watched line's index, how often it ran, and the local values of its first runs. */
  watched: { index: number; count: number; runs: Record<string, unknown>[] }[];
}

/** What the server did for one request, with the messages of the errors that the app's own code caught. */
export type ServerWork = ServerSide & { caught: string[] };

/** What a dev server does for the command line. All of it ends when the connection does. */
export interface DevServerCalls {
  /** Undefined without the `data` option. */
  aboutData(sessionId: string): { description: string; isRecorded: boolean } | undefined;
  /** Saves the present data, if it has not yet. With a session, it then restores the data of that recording. */
  rewind(sessionId?: string): Promise<void>;
  /** Its rows are not redacted, and must not be kept or shown. */
  compareData(sessionId: string): Promise<DataComparison | undefined>;
  putBack(): Promise<PutBack | undefined>;
  /** Has the server note what it does for each request, for `aboutRequest`. */
  watchRequests(): Promise<void>;
  aboutRequest(question: ServerQuestion): Promise<ServerWork | undefined>;
  beginTrace(lines: Line[]): Promise<void>;
  /** What ran since the last call. */
  takeTrace(): Promise<ServerTrace>;
}

export interface Control {
  calls: Calls<DevServerCalls>;
  close(): void;
}

function channelOf(socket: Socket): Channel {
  const lines = createInterface(socket).on("error", () => {});
  return { post: (message) => socket.write(`${message}\n`), on: (listener) => lines.on("line", listener) };
}

/** Returns the socket's path. `accept` is called for each connection, with a promise of its end. */
export function listenForControl(accept: (closed: Promise<unknown>) => DevServerCalls): string {
  // The path of a socket has to be short, and the state folder's may not be.
  const folder = process.platform === "win32" ? undefined : mkdtempSync(join(tmpdir(), "showtell-"));
  const path = folder ? join(folder, "control") : `\\\\.\\pipe\\showtell-${randomUUID()}`;
  if (folder) process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  const server = createServer((socket) => {
    const closed = new Promise((resolve) => socket.on("error", () => {}).on("close", resolve));
    callsOver(channelOf(socket), accept(closed));
  });
  server
    .on("error", () => {})
    .listen(path)
    .unref();
  return path;
}

export async function openControl(path: string): Promise<Control> {
  const socket = connect(path);
  await once(socket, "connect");
  const calls = callsOver<DevServerCalls>(channelOf(socket));
  socket.on("error", () => {}).on("close", () => calls.$close(new Error("The dev server has stopped.")));
  return { calls, close: () => void socket.destroy() };
}
