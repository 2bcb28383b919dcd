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
  /** It is called by `setInterval`. */
  ticks?: boolean;
  /** The names of the variables and fields that it mentions. */
  reads: string[];
  /** Its parameters come first. */
  expressions: Expression[];
  isConstant?: boolean;
}

export interface Expression {
  /** `framework` is a call that draws or holds state, and `choice` is `a ? b : c`, `a && b` or the like. */
  kind:
    | "parameter"
    | "variable"
    | "field"
    | "literal"
    | "call"
    | "framework"
    | "operation"
    | "choice"
    | "assignment"
    | "object"
    | "await";
  /** 0 for what a compiler added. */
  line: number;
  /** Of the variable or field, or of what is called. */
  name?: string;
  operator?: string;
  /** The expressions in it, by their places in the function's list. */
  inputs: number[];
  /** What becomes of its value. A `pattern` takes it apart. */
  use?: "argument" | "field" | "spread" | "variable" | "pattern" | "result" | "test" | "none";
  /** The names of the field or the variables that get its value. */
  into?: string[];
  /** The name of the variable or field that it changes. */
  changes?: string;
  /** A variable that it declares, and that nothing uses. */
  unused?: string;
}

/** A text is `"` and its start. An object is `{`, `[` or `ƒ` and a number that stands for it. The rest is as printed. */
export type Token = string;

/** One call. Times count from the opening of the page, and each is used once. */
export interface Frame {
  at: number;
  /** When the call began within which this one did. */
  caller?: number;
  values: [at: number, expression: number, value: Token][];
}

export interface Tally {
  count: number;
  /** The functions that called it. An empty id stands for a library or the browser. */
  callers: string[];
  /** The first and the last calls, and those that had a text which the page shows. */
  frames: Frame[];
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

/** A function of the app's server. No replay sees it run, so all of this is read from its code. */
export interface ServerFunction extends Pick<Site, "file" | "line" | "name" | "expressions"> {
  /** Those that it answers, such as `GET /orders/:id`. */
  routes: string[];
  /** The functions that it mentions. Its callbacks count as part of it. */
  callees: ServerFunction[];
}

export interface Run {
  sites: Map<string, Site>;
  stretches: Stretch[];
  /** The text of each of the app's files that the page ran. */
  sources: Map<string, string>;
  server: ServerFunction[];
}
