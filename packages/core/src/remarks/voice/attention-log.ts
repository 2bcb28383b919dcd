import { LATE_SECONDS, type Focus } from "@showtell/analysis";
import type { EventOf } from "@showtell/format";
import type { LazySubject } from "../../context/attention";
import type { BaseContext, Emitted } from "../../context/context";
import { every } from "../../platform/native";
import { stopAll, type Stop } from "../../platform/stop";
import { detailsOf } from "../details";
import type { Shoot } from "../remarks";

export interface Listening {
  /** The microphone's, from 0 to 1. */
  level(): number;
  /** Whether the browser's own recogniser is making the words, and binding them as it goes. */
  hasLiveWords(): boolean;
  shoot: Shoot;
}

const POLL_MS = 100;
/** Low, since missing a quiet voice costs more than describing an element for nothing. */
const VOICE_LEVEL = 0.1;
/** A voice lasts, and the click of a mouse does not. */
const [LOUD_LEVELS, LEVELS_KEPT] = [3, 5];
/** How long before the words each kind can have ended, and still be what they are about. */
const LEAD_SECONDS = { pointing: 0, dwell: 0.6, action: 3 };
const LINGER_SECONDS = 1;
const MAX_LOGGED = 300;

/** Records what the person attends to while a voice is heard, so that words made after the recording can be tied to it. */
export function logAttention(context: BaseContext, { level, hasLiveWords, shoot }: Listening): Stop {
  const { attention, clock, emit, noteOmission } = context;
  const seen = new WeakSet<Focus<LazySubject>>();
  const lasting = new Map<Focus<LazySubject>, Emitted<EventOf<"attention">>>();
  /** Those that have been described only by what is quick to read, each with what reads the rest. */
  const shallow = new Map<Focus<LazySubject>, () => void>();
  const levels: number[] = [];
  let heardAt = -Infinity;
  let count = 0;

  function log(focus: Focus<LazySubject>): void {
    seen.add(focus);
    const subject = focus.subject();
    if (!subject) return;
    if (++count > MAX_LOGGED)
      return noteOmission("attention", `more than ${MAX_LOGGED} elements were spoken over`, 1);
    const { targets, ...marks } = subject;
    const { kind, t } = focus;
    const elements = targets.map(({ info }) => info);
    const event = emit({ type: "attention", kind, t, end_t: endOf(focus), elements, ...marks });
    if (!event) return;
    lasting.set(focus, event);
    const readDeeply = (): void => event.update(detailsOf({ id: event.id, t }, targets, context));
    if (kind !== "pointing") return void shallow.set(focus, readDeeply);
    void shoot({ id: event.id, ...marks }, targets[0]?.element);
    readDeeply();
  }

  function endOf({ until }: Focus<LazySubject>): number {
    return Math.min(until, clock.now());
  }

  function noteEnds(all: boolean): void {
    for (const [focus, event] of lasting) {
      // Typing goes on after its first key.
      if (!all && focus.until > clock.now() - LEAD_SECONDS.action) continue;
      event.update({ end_t: endOf(focus) });
      lasting.delete(focus);
    }
  }

  /** The page and its state are read only for what the person stays with, and not for each thing on the way. */
  function readIfLingering(): void {
    const latest = attention.history.at(-1);
    if (!latest || clock.now() - (latest.kind === "action" ? latest.until : latest.t) < LINGER_SECONDS)
      return;
    for (const [focus, readDeeply] of shallow)
      if (focus.key === latest.key || focus.until >= latest.t - LEAD_SECONDS.dwell) readDeeply();
    shallow.clear();
  }

  function look(): void {
    noteEnds(false);
    readIfLingering();
    if (hasLiveWords()) return;
    const now = clock.now();
    if (levels.push(level()) > LEVELS_KEPT) levels.shift();
    if (levels.filter((one) => one > VOICE_LEVEL).length >= LOUD_LEVELS) heardAt = now;
    if (now - heardAt > LATE_SECONDS) return;
    for (const focus of attention.history)
      if (!seen.has(focus) && focus.until >= now - LEAD_SECONDS[focus.kind] - (LEVELS_KEPT * POLL_MS) / 1000)
        log(focus);
  }

  // A pause ends the logging, and what lasts through it is logged again.
  return stopAll([every(POLL_MS, look), () => noteEnds(true)]);
}
