import type { ActionEvent, ElementInfo, EventOf, Session } from "@showtell/format";
import { isWithheld } from "@showtell/redact";
import { toEpisodes, type Episode } from "../timeline/episodes";
import { foreignCodeOf, portable } from "./keys";
import { toTarget, type Target } from "./target";
import { createVariables, type Value, type Variables } from "./variables";

export interface Point {
  x: number;
  y: number;
}

/** How text was entered, beyond the value that it left. */
export interface Typing {
  /** What to do in an editor, from where its caret is. */
  edits?: EventOf<"input">["edits"];
  /** Milliseconds to wait, by the length of the text so far. */
  pauses?: Record<number, number>;
  /** How long the typing took in all. */
  ms?: number;
}

/** Where in its target a click lands. */
interface Aim {
  /** A selector within the target. A `required` part has its own handler, so the click must land on it. */
  part?: { selector: string; required: boolean };
  /** The click places an editor's caret, so it must land on the recorded point. */
  caret?: boolean;
}

/** Offsets along x and y, and the milliseconds since the gesture began. */
export type Timed = [x: number, y: number, ms: number];

export interface Gesture {
  /** Measured from where the gesture began. */
  path?: Timed[];
  button?: Button;
  modifiers?: string[];
}

/** A point is measured from the corner of its element. */
export type ReplayAction =
  | { kind: "open"; url: Value }
  | { kind: "reload" | "back" | "forward"; url: string }
  | { kind: "resize"; width: number; height: number }
  | { kind: "scroll"; target?: Target; x: number; y: number }
  | ({ kind: "click"; target: Target; button: Button; count: number; modifiers: string[]; at: Point } & Aim)
  /** `toward` is the way to the next action's element: -1, 0 or 1 on each axis. */
  | { kind: "hover"; target: Target; toward?: Point }
  | ({ kind: "fill"; target: Target; value: Value } & Typing)
  /** `keptFiles` are the paths of the files that the person picked, if this machine has kept them. */
  | { kind: "upload"; target: Target; value: Value; keptFiles?: string[] }
  | { kind: "paste"; target: Target; value: Value }
  | { kind: "select"; target: Target; values: Value[] }
  /** `checked` is null when it was masked: the control is toggled. */
  | { kind: "check"; target: Target; checked: boolean | null }
  /** `code` is the physical key of a character that a US keyboard lacks, and empty if that is unknown. */
  | { kind: "press"; target: Target; key: string; code?: string }
  | { kind: "submit"; target: Target }
  | ({ kind: "drag"; target: Target; from: Point; onto: Target; to: Point } & Gesture)
  | { kind: "wheel"; target: Target; at: Point; turns: Timed[]; modifiers: string[] };

export interface ReplayStep {
  /** As in the report. Absent for a page load that no action caused. */
  number?: number;
  /** The id of the action or navigation. Absent for the opening of the first page. */
  eventId?: number;
  t: number;
  action: ReplayAction;
  /** The app's own calls that followed. */
  requests: { method: string; url: string }[];
  /** Where the action led. */
  navigation?: string;
}

type Button = EventOf<"click">["button"];
type Navigation = EventOf<"navigation">;

/** What to do in a browser to go through a session again. The first step opens its first page. */
export function toReplaySteps({ info, events }: Session, episodes = toEpisodes(events)): ReplayStep[] {
  const variables = createVariables();
  const history = createHistory(info.url);
  const open = (url: string): ReplayAction => ({
    kind: "open",
    url: isWithheld(url) ? variables.named(url, "url") : { text: url },
  });
  const steps: ReplayStep[] = [{ t: 0, action: open(info.url), requests: [] }];
  const actions = episodes.flatMap(({ step }) => step?.action ?? []);

  for (const episode of episodes) {
    let own: ReplayStep | undefined;
    if (episode.step) {
      const { number, action } = episode.step;
      own = {
        number,
        eventId: action.id,
        t: action.t,
        action: toAction(action, variables, actions[number]),
        requests: [],
      };
      steps.push(own);
    }
    for (const event of episode.effects) {
      if (event.type === "navigation") {
        const direction = history(event);
        // An episode holds no navigation of the person's but the one that begins it.
        if (own) own.navigation = event.to;
        else if (isByHand(event, episode)) {
          const kind = event.kind === "reload" ? "reload" : direction;
          const action: ReplayAction = kind ? { kind, url: event.to } : open(event.to);
          steps.push((own = { eventId: event.id, t: event.t, action, requests: [] }));
        }
      } else if (event.type === "network_request" && isAwaited(event)) {
        // What the app asks unprompted later on, such as a poll, is not worth waiting for.
        const step = own ?? (steps.length === 1 && event.t < 1 ? steps[0] : undefined);
        step?.requests.push({ method: event.method, url: event.url });
      }
    }
  }
  return steps;
}

function isAwaited({ initiator, pending, failure }: EventOf<"network_request">): boolean {
  return (initiator === "fetch" || initiator === "xhr") && !pending && failure !== "aborted";
}

/** Whether the person navigated. A push or a replace is the app's doing, unless it came during a pause. */
function isByHand({ kind }: Navigation, { effects }: Episode): boolean {
  return (kind !== "push" && kind !== "replace") || effects[0]?.type === "gap";
}

/** Follows the tab's history, and says whether one press of Back or Forward makes a given navigation. */
function createHistory(first: string): (navigation: Navigation) => "back" | "forward" | undefined {
  const entries = [first];
  let at = 0;
  return ({ kind, to }) => {
    const offset = kind === "traverse" ? [-1, 1].find((by) => entries[at + by] === to) : undefined;
    if (offset) at += offset;
    else if (kind === "replace" || kind === "reload") entries[at] = to;
    else entries.splice(++at, Infinity, to);
    return offset === undefined ? undefined : offset < 0 ? "back" : "forward";
  };
}

function toAction(action: ActionEvent, variables: Variables, next?: ActionEvent): ReplayAction {
  if (action.type === "resize") return { kind: "resize", width: action.width, height: action.height };
  if (action.type === "scroll")
    return { kind: "scroll", target: action.element && toTarget(action.element), x: action.x, y: action.y };

  const { element } = action;
  const target = toTarget(element);
  const valueOf = (text: string | null, shape?: string): Value =>
    text === null || isWithheld(text) ? variables.of(element, shape) : { text };
  switch (action.type) {
    case "click": {
      const { button, count, modifiers = [], position, control, caret } = action;
      // An icon seldom has a name, so it is found through its control.
      const outer = control ?? element;
      const part = action.part ? { selector: action.part, required: Boolean(control) } : undefined;
      const at = offsetIn(outer, position);
      return { kind: "click", target: toTarget(outer), button, count, modifiers, at, part, caret };
    }
    case "hover":
      return { kind: "hover", target, toward: directionOf(element, next) };
    case "input":
      if (action.pasted !== undefined)
        return { kind: "paste", target, value: valueOf(action.pasted, action.shape) };
      return { kind: "fill", target, value: valueOf(action.value, action.shape), ...typingOf(action) };
    case "select":
      return {
        kind: "select",
        target,
        values: action.options?.map(({ value }) => valueOf(value)) ?? [valueOf(null)],
      };
    case "check":
      return { kind: "check", target, checked: action.checked };
    case "file":
      return { kind: "upload", target, value: valueOf(action.files.length ? null : "") };
    case "key":
      return { kind: "press", target, key: action.key, code: foreignCodeOf(action.key, action.code) };
    case "submit":
      return { kind: "submit", target };
    case "drag": {
      // An element that followed the pointer is under it at the drop, but was elsewhere at the start.
      const onto = action.target && action.target.selector !== element.selector ? action.target : element;
      const [from, to] = [offsetIn(element, action.from), offsetIn(onto, action.to)];
      const path = action.path?.map(([x, y, ms]): Timed => [x - action.from.x, y - action.from.y, ms]);
      const { button, modifiers } = action;
      return { kind: "drag", target, from, onto: toTarget(onto), to, path, button, modifiers };
    }
    case "wheel": {
      const { turns, position, modifiers = [] } = action;
      return { kind: "wheel", target, at: offsetIn(element, position), turns, modifiers };
    }
  }
}

function editsOf({ edits }: EventOf<"input">): Typing["edits"] {
  if (edits?.some((edit) => "text" in edit && isWithheld(edit.text))) return undefined;
  return edits?.map((edit) => ("key" in edit ? { key: portable(edit.key) } : edit));
}

function typingOf(action: EventOf<"input">): Typing {
  const { pauses, t, end_t } = action;
  return {
    edits: editsOf(action),
    pauses: pauses && Object.fromEntries(pauses.map(({ length, duration_ms }) => [length, duration_ms])),
    ms: Math.round(1000 * (end_t - t)),
  };
}

function directionOf({ box: from }: ElementInfo, next?: ActionEvent): Point {
  const to = (next && "element" in next && next.element?.box) || from;
  return {
    x: Math.sign(to.x + to.width / 2 - from.x - from.width / 2),
    y: Math.sign(to.y + to.height / 2 - from.y - from.height / 2),
  };
}

function offsetIn({ box }: ElementInfo, point?: Point): Point {
  const [x, y] = point ? [point.x - box.x, point.y - box.y] : [box.width / 2, box.height / 2];
  return { x: Math.round(x), y: Math.round(y) };
}
