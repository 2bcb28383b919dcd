// All that a replay is given, as plain data. Times are milliseconds since the recording began, with its pauses put back.
import type { EventOf, Region } from "@showtell/format";
import type { BoundExpectation } from "../expectations/bind";
import type { ReplayAction } from "../plan/steps";
import type { Target } from "../plan/target";
import type { Variable } from "../plan/variables";
import type { Call } from "../requests/requests";

export type Storage = Record<"local" | "session", Record<string, string>>;

export interface Script {
  /** The address on which it was recorded, which a replay moves to the app's. */
  origin: string;
  /** Epoch milliseconds. */
  startedAt: number;
  /** Redacted. Absent if nothing is known of it. */
  storage?: Storage;
  databases: EventOf<"database">[];
  steps: ScriptStep[];
  exchanges: Exchange[];
  /** Absent if the session does not say what passed on them. */
  connections?: Connection[];
  /** The steps, by index, in which the person signed in. */
  signIn?: { first: number; last: number; password: Variable; destination?: string };
  beginsSignedIn: boolean;
}

export interface ScriptStep {
  title: string;
  action: ReplayAction;
  at: number;
  /** When the next one begins, or the session ends. */
  until: number;
  /** The rest goes on if it cannot be done. */
  isOptional?: boolean;
  signsOut?: boolean;
  /** Where it led. */
  navigation?: string;
  dialogs?: NonNullable<EventOf<"page_message">["answer"]>[];
  /** How to answer a `confirm` in a session that does not say. */
  guess?: boolean;
  chance?: Pick<EventOf<"chance">, "numbers" | "uuids">;
  /** What changed around the page, and what is looked at, in order. */
  moments: (Surroundings | Look)[];
  /** What must not hold yet, if this step's write is to be what makes it hold. */
  beforeWrite?: Look[];
}

export interface Surroundings extends Pick<EventOf<"environment">, "color_scheme" | "locale" | "visible"> {
  at: number;
  online?: boolean;
}

/** A moment at which the page is read: that of a remark, or the end. */
export interface Look {
  at: number;
  remark?: number;
  targets: Target[];
  /** Those that were recorded around the first target. */
  regions: Pick<Region, "kind" | "selector">[];
  /** The index of the target that the pointer was on, or `away` if it was on our widget. */
  pointer?: number | "away";
  /** The targets' styles were recorded under the pointer. */
  wasHovered?: boolean;
  boundExpectations: BoundExpectation[];
}

export function isLook(moment: Surroundings | Look): moment is Look {
  return "targets" in moment;
}

/** A request, and what came of it. */
export interface Exchange extends Call {
  askedAt: number;
  /** Absent if it never ended. */
  answeredAt?: number;
  /** It was made before the recording. */
  isEarlier?: boolean;
  graphql?: EventOf<"network_request">["graphql"];
  failure?: EventOf<"network_request">["failure"];
  /** Absent unless the session holds all of it. */
  response?: RecordedResponse;
}

export interface RecordedResponse {
  status: number;
  headers: Record<string, string>;
  text?: string;
  base64?: string;
  parts?: [bytes: number, ms: number][];
  end?: "open" | "broken";
  redirectedTo?: string;
}

/** A WebSocket or an event stream. */
export interface Connection {
  url: string;
  /** It was open before the recording, which lacks its first messages. */
  isEarlier: boolean;
  /** Some of what it received was not kept. */
  hasGaps: boolean;
  events: ConnectionEvent[];
}

export interface ConnectionEvent {
  at: number;
  kind: "open" | "received" | "error" | "close";
  text?: string;
  base64?: string;
  name?: string;
  code?: number;
}
