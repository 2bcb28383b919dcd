import { observePerformance } from "../platform/native";
import type { Stop } from "../platform/stop";
import type { CaptureContext } from "./source";

/** What may have changed the app since it was last read. */
interface Causes {
  /** A gesture, or an answer to what a gesture asked for. */
  hasOwn: boolean;
  /** When a socket or a poll last brought something, or 0. */
  arrivedAt: number;
  /** What the app begins before this time follows from the person's step. */
  ownUntil: number;
  noteGesture(): void;
  stop: Stop;
}

/** Long enough for a debounce, or for a server to reply on a socket. */
const PROMPT_MS = 600;
/** A request that begins this soon after an answer follows from it. */
const CHAINED_MS = 100;

export function watchCauses(context: CaptureContext): Causes {
  const requested = new Set<string>();
  let replyUntil = 0;

  function noteOwn(ms: number): void {
    causes.hasOwn = true;
    causes.ownUntil = Math.max(causes.ownUntil, performance.now() + ms);
  }

  function noteExchange(): void {
    noteOwn(CHAINED_MS);
    replyUntil = performance.now() + PROMPT_MS;
  }

  function onAnswer({ name, startTime, initiatorType }: PerformanceResourceTiming): void {
    if (!/^(?:fetch|xml)/.test(initiatorType)) return;
    // A poll repeats its address, apart from a timestamp.
    const address = name.replace(/\d{10,}/, "");
    if (requested.has(address)) causes.arrivedAt = performance.now();
    if (!requested.has(address) || startTime < causes.ownUntil) noteExchange();
    requested.add(address);
  }

  context.onSocket = (kind) => {
    const now = performance.now();
    if (kind === "sent" && now < causes.ownUntil) noteExchange();
    if (kind !== "received") return;
    causes.arrivedAt = now;
    causes.hasOwn ||= now < replyUntil;
  };

  const causes: Causes = {
    hasOwn: false,
    arrivedAt: 0,
    ownUntil: 0,
    noteGesture: () => noteOwn(PROMPT_MS),
    stop: observePerformance({ type: "resource", buffered: true }, (entry) =>
      onAnswer(entry as PerformanceResourceTiming),
    ),
  };
  return causes;
}
