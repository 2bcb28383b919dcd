// What the recorder and the dev server agree on.
import type { Run, Verdict } from "./runs";
import type { SessionEvent } from "./schemas/events";
import type { Remark } from "./schemas/remarks";

/** The global, or under Next the environment variable, that holds the endpoint's path. */
export const HAND_OFF_GLOBAL = "SHOWTELL_HAND_OFF";
export const TOKEN_HEADER = "x-showtell-token";
/** Marks a body as one part of a zip. Its value is a `Part`, as JSON. */
export const PART_HEADER = "x-showtell-part";
/**
 * Next passes on only the first 10 MB of a body when the app has middleware, and tells nobody.
 * https://nextjs.org/docs/app/api-reference/config/next-config-js/proxyClientMaxBodySize
 */
export const PART_BYTES = 4 * 1024 * 1024;

export interface Part {
  /** The same for all parts of one zip. */
  upload: string;
  start: number;
  end: number;
  /** Of the whole zip. */
  size: number;
  /** Of the zip up to `end`. Plain HTTP has no `crypto.subtle` for a stronger digest. */
  crc32: number;
}

/** Has the dev server do a part of saving, whose code the page then need not load. Its value is a `Job`, as JSON. */
export const JOB_HEADER = "x-showtell-job";

/** A recorded segment, and the stretch of `t` that it covers. */
export interface MediaPart {
  data: Blob;
  start: number;
  end: number;
}

/**
 * `write` takes a session as JSON. `remux` takes the parts one after another, and answers with a byte for each, which
 * is 1 if it could be read, and then the file.
 */
export type Job =
  { kind: "write" } | { kind: "remux"; type: string; parts: { size: number; start: number; end: number }[] };

/** Asks for the script of the worker with this name, which is given only if the page's CSP allows workers. */
export const WORKER_HEADER = "x-showtell-worker";

export type WorkerName = "storing" | "redacting";

/** Why a session lacks some of its steps' changes, until the dev server has replayed it. */
export const LEFT_TO_REPLAY = "left to a replay on the dev server";
/** What it then lacks. */
export const UNREAD = { state: "changes of state", quick: "changes of quick steps" } as const;

/** Whether the dev server will replay the session. It is `doubtful` when its last replay did not match. */
export interface Begun {
  replay?: "likely" | "doubtful";
}

/** Asks whether the dev server can make a transcript. */
export const SPEECH_HEADER = "x-showtell-speech";
/** Comes with a session: the app's `SpeechRules`, as percent-encoded JSON. */
export const RULES_HEADER = "x-showtell-rules";

/** The app's own rules for redaction, which words that are made on the server must pass too. */
export interface SpeechRules {
  keys?: string[];
  patterns?: [source: string, flags: string][];
}

/** Marks the exchange with an agent during a recording. Its value is the session's id. */
export const LIVE_HEADER = "x-showtell-live";

/** What the page sends of a remark. */
export interface LiveNote {
  /** Of the remark, or of the person's latest reply about it. */
  id: number;
  url: string;
  remark: Remark;
  /** Its values and replies, and the responses that its value may have come from. */
  events: SessionEvent[];
  /** A JPEG, in base64. */
  crop?: string;
  /** What has changed since it was last sent. An agent that has had it hears only of new `words`. */
  revised?: "words" | "details";
}

export type LiveMessage = LiveNote | { withdrawn: number } | { ended: "discarded" };

export interface LiveAnswer {
  remark_id: number;
  status: "working" | "done" | "question";
  text: string;
}

/** What the last replay says of a session that is resolved as fixed. */
export interface Proof {
  /** `proved` is the verdict `fixed` on the present code. `code_unknown` is that verdict in a project too large to hash. */
  outcome: "proved" | "never_verified" | Exclude<Verdict, "fixed"> | "code_changed" | "code_unknown";
  verdict?: Verdict;
  /** When the verdict was given. */
  at?: string;
}

/** What an agent made of a session. */
export interface Reply {
  status: "fixed" | "wont_fix" | "needs_info" | "in_progress";
  reply: string;
  at: string;
  /** What the person said to the question of a `needs_info`. */
  answer?: string;
  proof?: Proof;
}

/** How a session stands, for the page that handed it over. */
export interface SessionNews {
  id: string;
  title: string;
  /** Changes with the reply, the run, or an answer to either. */
  version: string;
  reply?: Reply;
  /** The newest. */
  run?: Run;
}

/** Marks a request for a run's picture, or the person's answer. Its value is the session's id. */
export const REPLY_HEADER = "x-showtell-reply";

/** To a run, by its id, or to the question that was asked at that time. */
export type PageAnswer = { run: string; isRight: boolean; text: string } | { askedAt: string; text: string };

export function isEnglish(language: string): boolean {
  return /^en\b/i.test(language);
}
