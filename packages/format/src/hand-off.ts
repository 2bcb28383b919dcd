// What the recorder and the dev server agree on.

/** The global, or under Next the environment variable, that holds the endpoint's path. */
export const HAND_OFF_GLOBAL = "SHOWTELL_HAND_OFF";
export const TOKEN_HEADER = "x-showtell-token";
/** Marks a question about requests that the dev server answered. */
export const SERVER_SIDE_HEADER = "x-showtell-server-side";

/** With `at`, the epoch milliseconds at which it was sent, it asks what the server did. Otherwise it asks for the route's file. */
export interface ServerQuestion {
  method: string;
  path: string;
  at?: number;
}
