import type { Proof, Session } from "@showtell/format";
import { createContext } from "preact";
import { useContext } from "preact/hooks";

export interface Resolution {
  status: string;
  reply: string;
  proof?: Proof;
}

/** A session, from the server or from a file. */
export interface Opened {
  session: Session;
  warnings: string[];
  files: ReadonlySet<string>;
  /** For a name in `files`. */
  urlOf(name: string): Promise<string>;
  close?(): void;
}

export const OpenedContext = createContext<Opened | undefined>(undefined);

export function useOpened(): Opened {
  return useContext(OpenedContext)!;
}
