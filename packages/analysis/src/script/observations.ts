// What a replay saw, as plain data. It judges nothing.
import type { ElementInfo, Region, SessionEvent, Snapshot } from "@showtell/format";
import type { Place } from "../plan/target";

/** `nothing` is a request that the session could not answer, and that reached no server. */
export type Answerer = "session" | "server" | "nothing";

export type ObservedEvent = SessionEvent & { by?: Answerer };

export interface Observations {
  /** For each step that was reached. */
  steps: StepResult[];
  failure?: StepFailure;
  /** By the remark's number. */
  remarks: Record<number, RemarkView>;
  /** By `keyOf` each. */
  expectations: Record<string, { due?: PageView; beforeWrite?: PageView }>;
  /** Sentences on what it did otherwise than the person. */
  notes: string[];
  /** What it would not ask for, being on a host that is not allowed. */
  blocked: string[];
  /** A `confirm` or `prompt` opened, and the session does not say how the person answered. */
  guessedAnswer?: boolean;
}

/** A step, and all until the next. */
export interface StepResult {
  /** Why it was not done. */
  skipped?: string;
  /** Their `t` is in the page's own seconds. */
  events: ObservedEvent[];
  /** What was logged, other than errors. It is no effect, and is never compared. */
  logs?: ObservedEvent[];
  /** Whether anything followed that a person could notice. */
  responded?: boolean;
  /** What a canvas shows has changed. */
  redrew?: boolean;
  url: string;
  /** The lines of text that came and went. */
  added?: string[];
  removed?: string[];
  /** The exceptions that were thrown, caught or not, where they were watched for. They are compared, and never stored. */
  caught?: string[];
  place?: Place;
}

export interface StepFailure {
  step: string;
  why: string;
  screenshot?: string;
  needsSignIn?: boolean;
}

/** The page around a remark's elements. */
export interface Survey {
  snapshot: Snapshot;
  /** The recorded regions of an element that is gone, where they could still be found. */
  remains: Region[];
  /** What now stands where the first element did, if that is another, or else what was around it. */
  inPlace?: Region & { isAround: boolean };
}

export interface RemarkView extends Survey {
  /** In the remark's order; null for one that was not found. */
  elements: (ElementInfo | null)[];
  places: (Place | null)[];
  /** Paths of pictures: of the region, and of exactly what was pointed at, if that is drawn and not written. */
  picture?: string;
  drawing?: string;
  /** A number for each value that the app then held. */
  state?: number[];
}

/** The page at one moment, as far as an expectation can ask about it. */
export interface PageView extends Pick<Survey, "inPlace"> {
  t: number;
  url: string;
  page?: Region;
  /** The remark's element and what lies around it, innermost first. It lacks the element if that is gone. */
  regions: Region[];
  /** What the expectation's selector matches. Undefined in a recording, where nobody asked. */
  matches?: Region[];
  /** The computed value of each property that it names, and what the wanted value computes to there. */
  styles?: Record<string, { actual: string; wanted: string }>;
  /** The values at the path of the app's state that it names. */
  state?: unknown[];
}

export function viewOf({ snapshot: { t, url, page, subjects }, remains, inPlace }: Survey): PageView {
  return { t, url, page, regions: subjects[0]?.regions ?? remains, inPlace };
}

export function keyOf({ expectation, remark }: { expectation: object; remark?: number }): string {
  return JSON.stringify([remark, expectation]);
}
