import { after, every } from "../platform/native";
import type { Stop } from "../platform/stop";
import type { Services } from "./services";

/** Decides when the journal is written. */
interface Checkpoints {
  /** Brings the session's time, user and metadata up to date, without writing. */
  noteTime(): void;
  write(): void;
  /** Does nothing unless the ticking has started. */
  writeSoon(): void;
  /** Writes at intervals from now on. */
  start(onTick: () => void): Stop;
}

const TICK_MS = 250;
/** Look back stores nothing, and an event that waits is redacted once, and not at each of its updates. */
const LOOK_BACK_TICK_MS = 5000;
/** While nothing happens, only the time is to be written. */
const QUIET_WRITE_MS = 750;

export function createCheckpoints({ context, journal, log, host }: Services): Checkpoints {
  const { meta } = journal;
  const tickMs = context.settings.looksBack ? LOOK_BACK_TICK_MS : TICK_MS;
  let isStarted = false;
  let cancelWrite: Stop | undefined;

  function noteTime(): void {
    if (meta.review === "final") return;
    journal.edit.advanceTo(context.clock.now());
    host.refresh();
  }

  function write(isRoutine?: boolean): void {
    noteTime();
    log.flush();
    cancelWrite?.();
    cancelWrite = undefined;
    void journal.commit(isRoutine);
  }

  return {
    noteTime,
    write,
    // In a hidden tab the tick may come once a minute, but a single timer still fires within a second:
    // https://developer.chrome.com/blog/timer-throttling-in-chrome-88
    writeSoon() {
      if (isStarted) cancelWrite ??= after(tickMs, () => write(true));
    },
    start(onTick) {
      isStarted = true;
      const stopTicking = every(tickMs, () => {
        if (Date.now() - meta.updatedAt < QUIET_WRITE_MS && !journal.unwritten().length) noteTime();
        else write(true);
        onTick();
      });
      return () => {
        isStarted = false;
        stopTicking();
        cancelWrite?.();
      };
    },
  };
}
