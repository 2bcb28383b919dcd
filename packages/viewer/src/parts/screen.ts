import type { Proof, Session } from "@showtell/format";
import type { Shortcut } from "./keyboard";

/** What fills the page under its top bar. */
export interface Screen {
  title: string;
  element: HTMLElement;
  shortcuts?: Shortcut[];
  close?(): void;
}

export interface Resolution {
  status: string;
  reply: string;
  proof?: Proof;
}

/** A session, from the server or from a file. */
export interface Opened {
  session: Session;
  warnings: string[];
  resolution?: Resolution | null;
  files: ReadonlySet<string>;
  /** For a name in `files`. */
  urlOf(name: string): Promise<string>;
  close?(): void;
}
