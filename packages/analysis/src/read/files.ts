import type { Session } from "@showtell/format";

export interface SessionFiles {
  names: string[];
  bytes(name: string): Promise<Uint8Array>;
  /** The last bytes of a file. Without it, a riffrec recording is read whole to find its length. */
  tail?(name: string, length: number): Promise<Uint8Array>;
}

export interface ReadResult {
  session: Session;
  warnings: string[];
  /** The wrapping folder with its slash, or "". */
  root: string;
  /** Files made in reading, such as a tape's pictures, by path within the session. They win over the input's. */
  extra?: Record<string, Uint8Array>;
  /** Only for another recorder's session: its files that are not redacted, and so must not be passed on. */
  replaced?: string[];
}
