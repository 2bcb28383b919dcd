import { hasTrait, isAction, type ActionEvent, type EventOf, type SessionEvent } from "@showtell/format";
import { isNoise } from "../events/noise";

/** An action and what followed from it; or, with no action, a run of things that the app did unprompted. */
export interface Episode {
  t: number;
  effects: SessionEvent[];
  step?: Step;
}

export interface Step {
  /** From 1, counting every action. Screenshots are named after it. */
  number: number;
  action: ActionEvent;
}

/** How long after an action something still counts as following from it. */
const FOLLOW_SECONDS = 3;
/** An error or message this soon after a response belongs with that request, whatever the person did meanwhile. */
const REACTION_SECONDS = 0.25;
/** A hover this soon after an action is only the pointer moving on, so later effects still belong to the action. */
const MOVING_ON_SECONDS = 1;
/** A page that is opened this soon after an action or a response counts as opened by it. */
const PROMPT_SECONDS = 0.5;
const MAX_RESPONSES = 50;
const PRELOAD_SECONDS = 5;
const PRELOAD_EPISODES = 3;

/** Groups events, which must be in order of `t`, into episodes. Noise is left out. */
export function toEpisodes(events: SessionEvent[]): Episode[] {
  const episodes: Episode[] = [];
  let steps = 0;
  let current: { episode: Episode; until: number } | undefined;
  let responses: { episode: Episode; t: number }[] = [];

  function open(t: number, step?: Step): Episode {
    const episode: Episode = { t, effects: [], step };
    episodes.push(episode);
    return episode;
  }

  function ownerOf(event: SessionEvent): Episode {
    const { t, type } = event;
    responses = responses.filter((response) => response.t + REACTION_SECONDS >= t);
    if (responses.length > MAX_RESPONSES) responses = responses.slice(-MAX_RESPONSES);
    const answered = responses.findLast((response) => response.t <= t + 0.005);
    const isNewerAction = current?.episode.step && answered && current.episode.t > answered.t;
    const isPrompt =
      type === "navigation" && current?.episode.step && t - current.episode.t < REACTION_SECONDS;
    const owner =
      answered && !isNewerAction && !isPrompt
        ? answered.episode
        : current && t <= current.until && current.episode;
    if (owner && type !== "gap" && (type !== "navigation" || leadsTo(owner, event))) return owner;
    current = { episode: open(t), until: t + 1 };
    return current.episode;
  }

  for (const event of events) {
    if (isAction(event)) {
      const episode = open(event.t, { number: ++steps, action: event });
      const isMovingOn = event.type === "hover" && event.t - (current?.episode.t ?? 0) < MOVING_ON_SECONDS;
      const isPassive = event.type === "scroll" || event.type === "resize" || isMovingOn;
      const end = event.type === "input" ? event.end_t : event.t;
      if (!isPassive || !current?.episode.step || event.t > current.until)
        current = { episode, until: end + FOLLOW_SECONDS };
    } else if (event.type === "gap" && event.reason === "page_load") {
      // Skipped: a page load follows from the link or form before it, and its navigation event already records it.
    } else if (!isNoise(event) && !isStartingState(event)) {
      const episode = ownerOf(event);
      episode.effects.push(event);
      const isTelling =
        event.type === "network_request" &&
        !event.pending &&
        (episode.step || event.status >= 400 || event.failure);
      if (isTelling) responses.push({ episode, t: event.t + event.duration_ms / 1000 });
    }
  }
  return withPreloadsMoved(episodes);
}

/** Otherwise it may be the person's own, by the browser's buttons or its address bar, and begins an episode. */
function leadsTo({ step, effects }: Episode, { kind, t }: EventOf<"navigation">): boolean {
  if (kind === "push" || kind === "replace") return true;
  const action = step?.action;
  // Who reloaded is not known. In a replay once too often does no harm, whereas waiting for the person's would hang.
  if (kind === "reload" || !action || !("element" in action) || action.type === "scroll") return false;
  const isFirst = !effects.some(({ type }) => type === "navigation");
  const isPrompt = (cause: number): boolean => t - cause <= PROMPT_SECONDS;
  if (kind === "traverse") return isFirst && action.type === "click" && isPrompt(action.t);
  if (isFirst && (action.submitted || action.type === "submit" || action.element.tag === "a")) return true;
  const isCause = (event: SessionEvent): boolean =>
    event.type === "network_request" && event.t < t && isPrompt(event.t + event.duration_ms / 1000);
  return action.type !== "input" && (isPrompt(action.t) || effects.some(isCause));
}

/** A router fetches a page's data while the pointer is on its way to the link, and so before the click. */
function withPreloadsMoved(episodes: Episode[]): Episode[] {
  episodes.forEach((episode, index) => {
    const navigation = episode.step && episode.effects.find((event) => event.type === "navigation");
    if (!navigation || pageOf(navigation.from) === pageOf(navigation.to)) return;
    const isPreload = (event: SessionEvent): boolean =>
      event.type === "network_request" &&
      event.method === "GET" &&
      episode.t - event.t < PRELOAD_SECONDS &&
      pageOf(event.url) === pageOf(navigation.to);
    for (const earlier of episodes.slice(Math.max(0, index - PRELOAD_EPISODES), index).reverse()) {
      if (earlier.effects.some((event) => event.type === "navigation" && event.to === navigation.to)) break;
      episode.effects.unshift(...earlier.effects.filter(isPreload));
      earlier.effects = earlier.effects.filter((event) => !isPreload(event));
    }
  });
  return episodes.filter(({ step, effects }) => step ?? effects.length);
}

/** The page that an address belongs to, also for the data requests of SvelteKit, Next, Nuxt and React Router. */
function pageOf(url: string): string {
  return url
    .replace(/#.*/, "")
    .replace(/\/_next\/data\/[^/]+(.*)\.json/, "$1")
    .replace(/(?:\/__data\.json|\/_payload\.json(?:\?.*)?|\.data)(?=\?|$)/, "")
    .replace(/(?<=[?&])(?:x-sveltekit-[\w-]+|_rsc|_routes)=[^&]*&?/g, "")
    .replace(/\/?[?&]?$/, "");
}

/** Whether it tells how things stood when the recording began, and not of something that happened. */
export function isStartingState(
  event: SessionEvent,
): event is EventOf<"storage" | "earlier_response" | "database"> {
  return hasTrait(event, "starting_state");
}

/** Whether two actions are the same gesture on the same element. */
export function isRepeat(a: ActionEvent | undefined, b: ActionEvent | undefined): boolean {
  if (a?.type === "key" && b?.type === "key")
    return a.key === b.key && (a.key === "Tab" || a.element.selector === b.element.selector);
  if (a?.type === "scroll" && b?.type === "scroll") return a.element?.selector === b.element?.selector;
  return (
    a?.type === "click" &&
    b?.type === "click" &&
    a.button === b.button &&
    a.element.selector === b.element.selector &&
    a.element.name === b.element.name
  );
}
