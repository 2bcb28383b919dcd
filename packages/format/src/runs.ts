// What a person is shown of a `verify`, and what they say to it. Every text is plain, and may come from the page.

export type Verdict = "fixed" | "needs_look" | "not_fixed" | "incomplete";

/** The most characters that a person's answer may have. */
export const MAX_ANSWER = 2000;

/** One `verify` of a session. */
export interface Run {
  id: string;
  at: string;
  verdict: Verdict;
  /** Why the verdict is not `fixed`. */
  reasons: string[];
  /** `hasEdits` means that the files differed from that commit. */
  commit?: { hash: string; hasEdits: boolean };
  /** One for each remark, or one of the whole page if the session has none. */
  comparisons: Comparison[];
  problems: { text: string; isGone: boolean }[];
  /** What else changed, as sentences. */
  otherChanges: string[];
  /** A person can answer it: it is the newest, and a yes would make later runs `fixed`. */
  isAnswerable: boolean;
  answer?: RunAnswer;
}

export interface Comparison {
  /** What the person said. */
  note?: string;
  /** Null stands for something that is not there. */
  changes: { what: string; before: string | null; after: string | null }[];
  /** The names of the run's pictures. */
  before?: string;
  after?: string;
}

export interface RunAnswer {
  isRight: boolean;
  text: string;
  at: string;
  from: "page" | "viewer" | "terminal";
  /** It is the yes to an earlier run, which had the same result. */
  isEarlier?: boolean;
}
