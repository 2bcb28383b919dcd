// All that a replay is given, as plain data. Times are milliseconds since the recording began, with its pauses put back.
import type { EventOf, Region, ServerSide } from "@showtell/format";
import type { BoundExpectation } from "../expectations/bind";
import type { ReplayAction } from "../plan/steps";
import type { Target } from "../plan/target";
import type { Variable } from "../plan/variables";
import type { Call } from "../requests/requests";

export type Storage = Record<"local" | "session", Record<string, string>>;

export interface Script {
  /** The origin on which the session was recorded. A replay swaps it for the running app's origin. */
  origin: string;
  /** Epoch milliseconds. */
  startedAt: number;
  /** Redacted. Absent if the session did not record storage. */
  storage?: Storage;
  databases: EventOf<"database">[];
  steps: ScriptStep[];
  exchanges: Exchange[];
  /** Absent if the session did not record their messages. */
  connections?: Connection[];
  /** The steps, by index, in which the person signed in. */
  signIn?: { first: number; last: number; password: Variable; destination?: string };
  beginsSignedIn: boolean;
}

export interface ScriptStep {
  title: string;
  action: ReplayAction;
  at: number;
  /** When the next step begins, or the session ends. */
  until: number;
  /** The replay goes on if this step cannot be done. */
  isOptional?: boolean;
  signsOut?: boolean;
  /** The address that the step led to. */
  navigation?: string;
  dialogs?: NonNullable<EventOf<"page_message">["answer"]>[];
  /** How to answer a `confirm` in a session that does not say. */
  guess?: boolean;
  chance?: Pick<EventOf<"chance">, "numbers" | "uuids">;
  /** What changed around the page, and what is looked at, in order. */
  moments: (Surroundings | Look)[];
  /** Expectations to read before this step's write, to show that they did not hold already. */
  beforeWrite?: Look[];
}

export interface Surroundings extends Omit<EventOf<"environment">, "type" | "id" | "t"> {
  at: number;
  online?: boolean;
}

/** A moment at which the page is read: that of a remark, or the end. */
export interface Look {
  at: number;
  remark?: number;
  targets: Target[];
  /** The regions that were recorded around the first target. */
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
  /** What tells it from another with the same address and body: the id of a Server Action, or `document`. */
  variant?: string;
  askedAt: number;
  /** Absent if the request never ended. */
  answeredAt?: number;
  /** The request was made before the recording began. */
  isEarlier?: boolean;
  graphql?: EventOf<"network_request">["graphql"];
  /** What the server threw while it answered. */
  errors?: ServerSide["errors"];
  failure?: EventOf<"network_request">["failure"];
  /** Absent unless the session holds the whole response. */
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
