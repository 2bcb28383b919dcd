// What a replay has seen of the app's own functions. Its values are not redacted, so it is never stored.

/** A function or a constant in the app's source. */
export interface Site {
  file: string;
  line: number;
  /** Empty for a callback. */
  name: string;
  /** The id of the function that it is written in. */
  outer?: string;
  /** It makes markup. */
  draws: boolean;
  /** What calls it, if that is not something that the person did. */
  trigger?: "interval" | "effect";
  /** How many operations, calls and branches it has, apart from those of its inner functions. */
  logic: number;
  /** It returns an item of a list or a table. */
  looksUp?: boolean;
  /** The names of the variables and fields that it mentions, and of those to which it gives a value. */
  reads: string[];
  writes: string[];
  /** Only for a constant: the texts and numbers in it. */
  holds?: string[];
}

/** One call, with copies of its values. */
export interface Call {
  args: Record<string, unknown>;
  value?: unknown;
  /** It returned undefined, or else NaN or a record with a field that is one of the two. */
  lacks?: "value" | "part";
  /** What it awaited. */
  awaited?: unknown[];
  /** The functions that ran within it. */
  callees?: string[];
}

export interface Tally {
  count: number;
  /** The functions that called it. An empty id stands for a library or the browser. */
  callers: string[];
  /** The first few calls, and those that returned something that the page shows. */
  kept: Call[];
}

/** By the function's id, in the order in which they first ran. */
export type Calls = Record<string, Tally>;

/** A step, or its part up to a remark. */
export interface Stretch {
  /** Absent for the opening of a page. */
  actionId?: number;
  /** The number of the remark at which it ends. */
  remark?: number;
  calls: Calls;
}

export interface Run {
  sites: Map<string, Site>;
  stretches: Stretch[];
  /** The text of each of the app's files that the page ran. */
  sources: Map<string, string>;
}
