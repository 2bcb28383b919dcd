// The engine's script, which runs in every frame ahead of the app.
import { watchChanges, watchPage, WIDGET_TAG, type Reader } from "@showtell/core/reading";
import { PAGE_GLOBAL, type InPage, type PageSettings } from "../protocol";
import { hashCanvases } from "./canvases";
import { replaceChance } from "./chance";
import { createClock, type Clock } from "./clock";
import { createLooking } from "./looking";
import { ask } from "./node";
import { watchLogs, watchNews, watchTrouble, type Report } from "./observe";
import { readerFor } from "./reader";
import { createRealWork, native, watchRealWork, type RealWork } from "./real-work";
import { createSend } from "./requests";
import { replaceSockets } from "./sockets";
import { change, restoreDatabases } from "./surroundings";
import { followClock } from "./time";
import { redirectXhr } from "./xhr";

/** The frames of one origin have one clock. */
interface Shared {
  clock: Clock;
  realWork: RealWork;
}

/** Carries the time from one page to the next, and is there only between the two. */
const TIME_KEY = "showtell:replay-time";

export function install(settings: PageSettings): void {
  const reader = (): Reader => readerFor(settings.choices);
  const shared = settings.clock && sharedWith(settings.clock.at);
  let changes: ReturnType<typeof watchChanges> | undefined;
  let [changedAt, revision] = [0, -1];
  new MutationObserver(() => {
    changedAt = native.now();
    shared?.realWork.stir();
  }).observe(document, { subtree: true, childList: true, attributes: true, characterData: true });
  const beginStep = shared ? followScript(shared, settings, reader) : () => {};

  const inPage: InPage = {
    ...createLooking(reader, () => shared?.clock.now() ?? 0),
    advance: async (until, isBrief) => shared?.clock.advance(until, isBrief),
    quietFor: () => (document.readyState === "complete" ? native.now() - changedAt : -1),
    beginStep,
    beginAction() {
      changes ??= watchChanges(watchPage());
      changes.expect();
      revision = changes.revision();
    },
    // If the action loaded a new page, `changes` is undefined there, which counts as a response.
    hasResponded: () => changes?.revision() !== revision,
    hashCanvases,
    change,
    restoreDatabases,
  };
  Object.defineProperty(window, PAGE_GLOBAL, { value: { ...inPage, shared } });
}

/** Undefined in a frame that is left to itself: one of another origin, a new window, or the recorder's own. */
function sharedWith(start: number): Shared | undefined {
  if (window === top) {
    if (window.opener) return undefined;
    const realWork = createRealWork();
    const clock = createClock(takeTime() ?? start, realWork);
    addEventListener("pagehide", () => sessionStorage.setItem(TIME_KEY, String(clock.now())));
    return { clock, realWork };
  }
  try {
    const host = (frameElement!.getRootNode() as ShadowRoot).host as Element | undefined;
    return host?.localName === WIDGET_TAG ? undefined : Reflect.get(top!, PAGE_GLOBAL).shared;
  } catch {
    return undefined;
  }
}

function takeTime(): number | undefined {
  try {
    const time = sessionStorage.getItem(TIME_KEY);
    sessionStorage.removeItem(TIME_KEY);
    return time === null ? undefined : Number(time);
  } catch {
    return undefined;
  }
}

/** Takes over all that reaches this window from outside. */
function followScript(
  { clock, realWork }: Shared,
  settings: PageSettings,
  reader: () => Reader,
): InPage["beginStep"] {
  const report: Report = (event) =>
    void realWork.hold(ask("event", { ...event, id: 0, t: clock.now() / 1000 })).catch(() => {});
  followClock(clock, realWork, settings.clock!.startedAt);
  watchRealWork(realWork);
  redirectXhr(createSend(clock, realWork), clock);
  replaceSockets(clock, realWork, report, settings.isCodeKept);
  watchTrouble(report, reader);
  if (settings.choices) watchLogs(report, reader);
  if (window === top && location.protocol.startsWith("http")) realWork.onRest = watchNews(report, reader);
  return replaceChance(settings.clock!.seed);
}
