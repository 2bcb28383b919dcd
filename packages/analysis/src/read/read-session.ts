import type { Session } from "@showtell/format";
import { entryPath, findRoot } from "./paths";

export interface SessionFiles {
  names: string[];
  bytes(name: string): Promise<Uint8Array>;
}

export interface ReadResult {
  session: Session;
  warnings: string[];
  /** The wrapping folder with its slash, or "". */
  root: string;
  /** Pictures that were embedded in the input, by their path within the session. */
  extra?: Record<string, Uint8Array>;
}

/** Reads a session from the files of a folder or zip. Rejects, with the reason, if they are not one. */
export async function readSession(files: SessionFiles): Promise<ReadResult> {
  const names = new Map(files.names.map((name) => [entryPath(name) ?? "", name]));
  const root = findRoot([...names.keys()]);
  if (root === undefined) throw new Error("it has no session.json");
  async function read<Data>(path: string): Promise<Data> {
    const name = names.get(root + path);
    if (!name) throw new Error(`it has no ${path}`);
    return JSON.parse(new TextDecoder().decode(await files.bytes(name))) as Data;
  }
  const info = await read<Session["info"]>("session.json");
  const { events } = await read<Session>("events.json");
  const { remarks } = await read<Session>("remarks.json");
  return { session: { info, events: events.sort((a, b) => a.t - b.t), remarks }, warnings: [], root };
}
