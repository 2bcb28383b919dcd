import { every } from "../../platform/native";
import type { Stop } from "../../platform/stop";

interface MockWatcher {
  /** Calls back if a mock answers it. Watching it again replaces the callback. */
  watch(xhr: XMLHttpRequest, onAnswer: () => void): void;
  /** It was really sent. */
  forget(xhr: XMLHttpRequest): void;
  stop: Stop;
}

const POLL_MS = 20;
const PATIENCE_MS = 60_000;

/**
 * Without a service worker, MSW gives each XHR methods of its own, and answers by setting its fields. It never sends
 * the request and dispatches no event, so looking is the only way to learn of the answer.
 */
export function watchMockedXhrs(): MockWatcher {
  const watched = new Map<XMLHttpRequest, { onAnswer(): void; until: number }>();
  let stopPolling: Stop | undefined;

  function look(): void {
    for (const [xhr, { onAnswer, until }] of watched) {
      const isAnswered = xhr.readyState === xhr.DONE;
      if (isAnswered || performance.now() > until) watched.delete(xhr);
      if (isAnswered) onAnswer();
    }
    if (watched.size) return;
    stopPolling?.();
    stopPolling = undefined;
  }

  return {
    watch(xhr, onAnswer) {
      if (!Object.hasOwn(xhr, "send")) return;
      look();
      watched.set(xhr, { onAnswer, until: performance.now() + PATIENCE_MS });
      stopPolling ??= every(POLL_MS, look);
    },
    forget: (xhr) => void watched.delete(xhr),
    stop() {
      look();
      stopPolling?.();
    },
  };
}
