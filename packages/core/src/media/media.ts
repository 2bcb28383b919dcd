import type { NoteOmission } from "../capture/context";
import type { Clock } from "../engine/clock";
import type { Medium } from "../journal/header";
import type { Journal } from "../journal/journal";
import { messageOf, orUndefined } from "../tools/guard";
import { listen } from "../tools/native";
import { createLevelMeter, type LevelMeter } from "./level";
import { recordSegment, type RunningSegment } from "./segment";
import { markThisTab, releaseStream, requestStream } from "./streams";

/** The screen and the microphone of one page. Each run between pauses is a segment of its own. */
export interface Media {
  /** Never rejects: a refusal is noted as an omission. */
  open(medium: Medium): Promise<void>;
  close(medium: Medium): void;
  has(medium: Medium): boolean;
  /** The screen stream, when it shows this very tab. */
  tabStream(): MediaStream | undefined;
  level(): number;
  run(): void;
  /** Resolves once everything recorded so far is in the journal. */
  halt(): Promise<void>;
  /** Ends each segment and starts the next. Resolves once those that ended are in the journal. */
  rotate(): Promise<void>;
  drain(): void;
  /** Ends every track, including one whose prompt is still open. */
  release(): void;
}

interface Setup {
  journal: Journal;
  clock: Clock;
  omit: NoteOmission;
  /** A medium has come or gone. */
  onChange(): void;
}

export function createMedia({ journal, clock, omit, onChange }: Setup): Media {
  const streams = new Map<Medium, MediaStream>();
  const segments = new Map<Medium, RunningSegment>();
  let endings = Promise.resolve();
  let meter: LevelMeter | undefined;
  let showsThisTab = false;
  let running = false;
  let released = false;

  function record(medium: Medium, stream: MediaStream): void {
    const fail = (error: unknown): void =>
      lose(medium, `the browser could not encode it: ${messageOf(error)}`);
    try {
      segments.set(medium, recordSegment(medium, stream, journal, clock, fail));
    } catch (error) {
      fail(error);
    }
  }

  function endSegment(medium: Medium): void {
    endings = Promise.all([endings, segments.get(medium)?.end()]).then(() => {});
    segments.delete(medium);
  }

  function close(medium: Medium): void {
    const stream = streams.get(medium);
    endSegment(medium);
    streams.delete(medium);
    if (stream) releaseStream(stream);
    if (medium === "microphone") meter = void meter?.close();
  }

  function lose(medium: Medium, why: string): void {
    close(medium);
    omit(medium, why);
    onChange();
  }

  return {
    async open(medium) {
      const checkTab = medium === "screen" ? markThisTab() : undefined;
      const stream = await requestStream(medium).catch(
        (error: unknown) => void omit(medium, messageOf(error)),
      );
      const isThisTab = checkTab?.(stream);
      if (!stream) return;
      if (released || streams.has(medium)) return releaseStream(stream);
      showsThisTab = isThisTab ?? showsThisTab;
      streams.set(medium, stream);
      listen(stream.getTracks()[0]!, "ended", () =>
        lose(medium, `sharing ended at ${clock.now().toFixed(1)} s`),
      );
      if (running) record(medium, stream);
      onChange();
    },
    close,
    has: (medium) => streams.has(medium),
    tabStream: () => (showsThisTab ? streams.get("screen") : undefined),
    level() {
      const stream = streams.get("microphone");
      if (!stream || !running) return 0;
      meter ??= orUndefined(() => createLevelMeter(stream));
      return meter?.read() ?? 0;
    },
    run() {
      running = true;
      streams.forEach((stream, medium) => record(medium, stream));
    },
    async halt() {
      running = false;
      [...segments.keys()].forEach(endSegment);
      await endings;
    },
    rotate() {
      [...segments.keys()].forEach(endSegment);
      if (running) streams.forEach((stream, medium) => record(medium, stream));
      return endings;
    },
    drain: () => segments.forEach((segment) => segment.drain()),
    release() {
      released = true;
      [...streams.keys()].forEach(close);
    },
  };
}
