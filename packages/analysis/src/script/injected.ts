import type { SessionEvent } from "@showtell/format";
import type { StepChanges } from "../attach/replayed";

export const INJECTED_GLOBAL = "__showtellRunner";
/** What a probe in one of the app's functions calls first. */
export const ENTER_GLOBAL = "__showtellCall";
/** Takes the calls of a page that is being left. */
export const CALLS_BINDING = "__showtellCalls";

/**
 * How closely an element must match. `named` needs the recorded name, since a loading page may hold lookalikes. `act`
 * also takes an element renamed in place, and `look` also a row's button whose text has changed.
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
  /** Makes a reader of the page that follows the app's privacy rules. */
  reader(choices?: ReplayChoices): unknown;
  /** The events as a recording would have stored them, with their source lines. */
  screen(events: SessionEvent[], choices: ReplayChoices): Promise<SessionEvent[]>;
  isOnDeniedRoute(): boolean;
  /** The redacted values at a path of the app's state, such as `cart.items[0].price`. */
  readState(path: string): Promise<unknown[]>;
  /** A number for each value in the app's state, from which the value cannot be read. */
  digestState(): number[];
  /** Reads the page's text and the app's state, as they are before a step. */
  beginChanges(): void;
  /** What has changed since then, redacted. Undefined on another page. `learnt` counts what is known to be private. */
  readChanges(arrivals: Arrivals): Promise<{ changes: StepChanges; learnt: number } | undefined>;
  /** Redacted copies of the variables in these scopes, which are innermost first, and of the values at `paths` in them. */
  readLocals(scopes: object[], paths?: string[]): Record<string, unknown>;
  /** Starts to hear from probes. A call that returns a part of one of these texts is kept, however many came before. */
  watchCalls(texts: string[]): void;
  /** The `Calls` since the last time, as JSON. They are not redacted. */
  takeCalls(): string;
  start(choices: ReplayChoices): Promise<void>;
  /** The session's files, in base64. */
  stop(): Promise<Record<string, string>>;
}

/** What sockets and polls have brought unasked since the last reading: nothing, the only news, or news beside the step's own. */
export type Arrivals = "none" | "alone" | "mixed";
