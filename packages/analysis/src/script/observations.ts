// What a replay saw, as plain data. It judges nothing.
import { type Box, type ElementInfo, type Region, type SessionEvent, type Snapshot } from "@showtell/format";
import type { Place } from "../plan/target";

/** Who answered a request. `nothing` means that the session could not, and that no server was asked. */
export type Answerer = "session" | "server" | "nothing";

export type ObservedEvent = SessionEvent & { by?: Answerer };

export interface Observations {
  /** For each step that was reached. */
  steps: StepResult[];
  failure?: StepFailure;
  /** By the remark's number. */
  remarks: Record<number, RemarkView>;
  /** For a session with no remark, the path of a picture of the page where the bug showed. */
  picture?: string;
  /** Keyed by `keyOf` the expectation. */
  expectations: Record<string, { due?: PageView; beforeWrite?: PageView }>;
  /** Sentences on where the replay departed from what the person did. */
  notes: string[];
  /** Addresses that were not requested, because their hosts are not allowed. */
  blocked: string[];
  /** A `confirm` or `prompt` opened, and the session does not say how the person answered. */
  guessedAnswer?: boolean;
}

/** A step, and everything that happened until the next step. */
export interface StepResult {
  /** Why the step was skipped. */
  skipped?: string;
  /** Their `t` is in the page's own seconds. */
  events: ObservedEvent[];
  /** Console output other than errors. It does not count as an effect of the step, and is never compared. */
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
  /** The element that has taken the first element's place, or else the region that was around it. */
  inPlace?: Region & { isAround: boolean };
}

export interface RemarkView extends Survey {
  /** In the remark's order; null for one that was not found. */
  elements: (ElementInfo | null)[];
  places: (Place | null)[];
  /** Paths of pictures: `picture` of the region, and `drawing` of the spot pointed at, if that is not text. */
  picture?: string;
  drawing?: string;
  /** The part of the window that `drawing`, or else `picture`, shows. */
  frame?: Box;
  /** A digest of the app's state at the remark: one number for each value. */
  state?: number[];
}

/** The page at one moment, as far as an expectation can ask about it. */
export interface PageView extends Pick<Survey, "inPlace"> {
  t: number;
  url: string;
  page?: Region;
  /** The remark's element and what lies around it, innermost first. It lacks the element if that is gone. */
  regions: Region[];
  /** What the expectation's selector matches. Undefined for a recording, which never ran the selector. */
  matches?: Region[];
  /** For each property in the expectation: its computed value, and what the wanted value computes to. */
  styles?: Record<string, { actual: string; wanted: string }>;
  /** The values in the app's state at the expectation's path. */
  state?: unknown[];
}

export function viewOf({ snapshot: { t, url, page, subjects }, remains, inPlace }: Survey): PageView {
  return { t, url, page, regions: subjects[0]?.regions ?? remains, inPlace };
}

export function keyOf({ expectation, remark }: { expectation: object; remark?: number }): string {
  return JSON.stringify([remark, expectation]);
}
