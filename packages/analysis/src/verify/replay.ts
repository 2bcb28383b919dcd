import type { Session } from "@showtell/format";
import type { Assignment } from "./assignments";
import type { Scene } from "./judge";
import type { Sighting } from "./page-changes";

/** Recorded seconds of the replay's own session. */
export interface Span {
  from: number;
  to: number;
}

export interface StepFailure {
  step: string;
  why: string;
  screenshot?: string;
}

/** Paths of the pictures of a remark's region. */
export interface Crops {
  before?: string;
  after?: string;
}

/** What a runner did with a session's steps, and what it saw. */
export interface Replay {
  /** What it recorded meanwhile. */
  session: Session;
  /** For each step, the stretch that it took. Undefined for one that did not run to its end. */
  spans: (Span | undefined)[];
  skipped: StepFailure[];
  failure?: StepFailure & { needsSignIn?: boolean };
  /** Sentences on what it did otherwise than the person. */
  notes: string[];
  /** Addresses that it would not ask for, and those that it answered itself. */
  blocked: string[];
  mocked: string[];
  /** It made a write that the recording has no answer to. */
  hasDiverged: boolean;
  /** By the number of each remark that it reached. */
  sightings: Map<number, Sighting & { crops: Crops }>;
  /** The page when each expectation was due, and just ahead of the last write before that. */
  scenes: Map<Assignment, { due?: Scene; beforeWrite?: Scene }>;
  /** A `confirm` or `prompt` opened, and the session does not say how the person answered. */
  guessedAnswer: boolean;
  /** Where its pictures and its session are. */
  folder: string;
}
