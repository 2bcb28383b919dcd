import type { SessionEvent } from "./schemas/events";

type Trait =
  /** The person did it, so it is a step. */
  | "action"
  /** An action made with the pointer, which a hover may have led to. */
  | "pointer"
  /** It tells how things stood when the recording began, and not of something that happened. */
  | "starting_state"
  /** Only a replay needs it, so no report or list shows it. */
  | "for_replay"
  /** Without it the steps make no sense, so a flood of other events never crowds it out. */
  | "essential"
  /** After a click, it shows that the click did something. */
  | "response"
  /** It belongs to a remark, and is shown only with that. */
  | "about_remark"
  /** The report lists it among the steps, even when no action caused it. */
  | "landmark"
  /** The report tells it beside a problem of the same step. */
  | "context";

/** The compiler asks for a row here for each type that the schemas have. */
const TRAITS: Record<SessionEvent["type"], Trait[]> = {
  click: ["action", "essential", "pointer"],
  check: ["action", "essential", "pointer"],
  select: ["action", "essential", "pointer"],
  drag: ["action", "essential", "pointer"],
  scroll: ["action", "essential", "pointer"],
  wheel: ["action", "essential", "pointer"],
  hover: ["action", "essential"],
  input: ["action", "essential"],
  file: ["action", "essential"],
  submit: ["action", "essential"],
  key: ["action", "essential"],
  resize: ["action", "essential"],
  navigation: ["essential", "response", "landmark", "context"],
  gap: ["essential", "landmark"],
  network_request: ["response"],
  console_error: ["response"],
  page_message: ["response", "landmark", "context"],
  connectivity: ["landmark", "context"],
  track: ["landmark"],
  console: [],
  csp_violation: [],
  long_task: [],
  server_log: [],
  element_values: ["about_remark"],
  leads: ["about_remark"],
  attention: ["about_remark"],
  reply: ["about_remark", "essential"],
  environment: ["landmark", "context"],
  socket: [],
  chance: ["for_replay"],
  database: ["starting_state", "for_replay"],
  storage: ["starting_state"],
  earlier_response: ["starting_state"],
};

/** A type from a later version of the format has no traits. */
export function hasTrait({ type }: Pick<SessionEvent, "type">, trait: Trait): boolean {
  return Object.hasOwn(TRAITS, type) && TRAITS[type].includes(trait);
}

export function isKnownType({ type }: Pick<SessionEvent, "type">): boolean {
  return Object.hasOwn(TRAITS, type);
}
