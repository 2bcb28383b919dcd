// What the code that is added to the app's server files, and the watcher that it reports to, agree on.
import type { SERVER_ROLES } from "@showtell/library";

/** The global that holds an `Enter`, only while the server is being watched. */
export const ENTER_GLOBAL = "__showtellEnter";

export type Role = (typeof SERVER_ROLES)[number];

/** Called as one of the app's functions begins. */
export type Enter = (file: string, line: number, name: string, role?: Role) => Probe | undefined;

/** One call of one function. */
export interface Probe {
  /** A statement on this line is about to run. It `returns` its value, and with that any promise's rejection. */
  at(line: number, returns?: boolean): void;
  threw(error: unknown): void;
  caught(error: unknown): void;
  /** The caller goes on, since this function has ended or awaits something. */
  leaves(): void;
}
