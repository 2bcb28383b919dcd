// What the recorder and the dev server agree on.

/** The global, or under Next the environment variable, that holds the endpoint's path. */
export const HAND_OFF_GLOBAL = "SHOWTELL_HAND_OFF";
export const TOKEN_HEADER = "x-showtell-token";
/** Marks a question about requests that the dev server answered. */
export const SERVER_SIDE_HEADER = "x-showtell-server-side";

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

/** With `at`, the epoch milliseconds at which it was sent, it asks what the server did. Otherwise it asks for the route's file. */
export interface ServerQuestion {
  method: string;
  path: string;
  at?: number;
}
