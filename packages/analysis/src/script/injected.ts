import type { SessionEvent } from "@showtell/format";

export const INJECTED_GLOBAL = "__showtellRunner";

/**
 * `named` wants the recorded name, since a page that is still loading could fool anything else. `act` also takes an
 * element that was renamed in its place, and `look` even a row's button that now says something else.
 */
export type Strictness = "named" | "act" | "look";

/** What of the app's data may be kept. */
export interface ReplayChoices {
  screenshots: boolean;
  typedValues: boolean;
  bodies?: boolean;
}

/** What the command line puts into each page beside the engine: the app's own privacy rules, and the recorder. */
export interface Injected {
  /** Reads the page by those rules. */
  reader(choices?: ReplayChoices): unknown;
  /** The events as a recording would have stored them, with their source lines. */
  screen(events: SessionEvent[], choices: ReplayChoices): Promise<SessionEvent[]>;
  isOnDeniedRoute(): boolean;
  /** The redacted values at a path of the app's state, such as `cart.items[0].price`. */
  readState(path: string): Promise<unknown[]>;
  /** A number for each value in the app's state, from which the value cannot be read. */
  digestState(): number[];
  /** Redacted copies of the variables in these scopes, which are innermost first. */
  readLocals(scopes: object[]): Record<string, unknown>;
  start(choices: ReplayChoices): Promise<void>;
  /** The session's files, in base64. */
  stop(): Promise<Record<string, string>>;
}
