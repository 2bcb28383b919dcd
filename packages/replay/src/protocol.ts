// What the engine in Node and its script in the page say to each other.
import type {
  ConnectionEvent,
  Look,
  ObservedEvent,
  Place,
  ReplayChoices,
  Script,
  ScriptStep,
  Strictness,
  Surroundings,
  Survey,
  Target,
} from "@showtell/analysis/replay";
import type { Call } from "@showtell/analysis/values";
import type { ElementInfo, Region } from "@showtell/format";

export const PAGE_GLOBAL = "__showtellReplay";
export const BINDING = "__showtellAsk";

export interface PageSettings {
  choices?: ReplayChoices;
  /** Present when the page follows a script, and so runs on its clock. */
  clock?: { startedAt: number; at: number; seed: number };
  /** The page runs kept code, which the dev server must not update. */
  isCodeKept?: boolean;
}

export interface Response {
  status: number;
  headers: Record<string, string>;
  /** Each with its milliseconds since the response began. */
  parts: [base64: string, ms: number][];
  end?: "open" | "broken";
  redirectedTo?: string;
}

export interface Asked extends Call {
  initiator: "fetch" | "xhr";
  /** The id of a Server Action. */
  variant?: string;
  at: number;
  /** The values of its headers, in one text. */
  headers: string;
  /** The id of the earlier attempt at this request, whose answer was `again`. */
  replaces?: number;
}

/** What becomes of a request, and at what time. With no time it never ends. */
export type Answer = { id: number; at?: number } & (
  | { by: "session"; response?: Response }
  /** `again`: the recorded page aborted the request. If this page does not, it asks again. */
  | { by: "server" | "again" }
  /** The app's own code or asset, which the replay passes through. */
  | { by: "code" }
);

export interface Outcome {
  id: number;
  status: number;
  failure?: "network" | "aborted" | "timeout";
  /** Real milliseconds, for a request that the server answered. */
  ms?: number;
  body?: string;
  headers?: Record<string, string>;
}

export interface SocketAnswer {
  /** The recorded events to play. Undefined if the connection is live throughout. */
  events?: ConnectionEvent[];
  /** The live server sends the first messages, until the moment at which the recording began. */
  isGreeted?: boolean;
}

/** What the page may ask. */
export interface Questions {
  request(call: Asked): Promise<Answer>;
  outcome(outcome: Outcome): void;
  socket(url: string, initiator: "websocket" | "eventsource", at: number): SocketAnswer;
  event(event: ObservedEvent): void;
  /** Resolves once no script, style or page is on its way, and says whether one was. */
  loaded(): Promise<boolean>;
}

/** What Node may ask. */
export interface InPage {
  /** Lets the page's time pass. `isBrief` skips the wait for a frame, for pauses within a gesture. */
  advance(until: number, isBrief?: boolean): Promise<void>;
  /** Milliseconds since the document last changed, for a page that runs on the real clock. Negative while it loads. */
  quietFor(): number;
  beginStep(index: number, chance: ScriptStep["chance"]): void;
  /** Says that the step's element was found, so that what follows is the step's doing. */
  beginAction(): void;
  hasResponded(): boolean;
  /** Undefined where the app's rules allow no reading. */
  readLines(): string[] | undefined;
  hashCanvases(): number;
  change(surroundings: Omit<Surroundings, "at">): void;
  restoreDatabases(databases: Script["databases"]): Promise<void>;
  find(target: Target, strictness: Strictness): { element?: unknown; why?: string; place?: Place };
  isReady(element: unknown): boolean;
  describe(element: unknown): ElementInfo;
  survey(look: Pick<Look, "targets" | "regions">): Survey & { places: (Place | null)[] };
  read(elements: unknown[]): Region[];
  /** A selector for the elements that no picture may show. */
  privateSelector(): string;
  /** Text that was read from these elements, redacted. Undefined if any of them is or holds something private. */
  quote(elements: unknown[], text: string, max?: number): string | undefined;
}
