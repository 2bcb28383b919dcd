// What the recorder asks of a dev server about the app's server side, and what it has it keep for replays.

/** The content type of React's format for Server Components. */
export const FLIGHT_TYPE = "text/x-component";

/** The address of a piece of code, as Next's answers name it. */
export const NEXT_CHUNK = /(?<=")[^"\\]*\/_next\/static\/chunks\/[^"\\]+\.(?:js|css)(?=\\?")/g;

/** Marks a question about requests that the dev server answered. */
export const SERVER_SIDE_HEADER = "x-showtell-server-side";

/** Says that a recording is about to begin. Its value is the session's id. */
export const BEGIN_HEADER = "x-showtell-begin";
/** How long the page waits for the answer to that, while the server's data is saved. */
export const BEGIN_WAIT_MS = 20_000;

/** With `at`, the epoch milliseconds at which it was sent, it asks what the server did. Otherwise it asks for the route's file. */
export interface ServerQuestion {
  method: string;
  path: string;
  at?: number;
}

/** Marks what is kept for replays, outside the session. Its value is a `ForReplays`, as percent-encoded JSON. */
export const FOR_REPLAYS_HEADER = "x-showtell-for-replays";

export interface ForReplays {
  session: string;
  /** The body is this picked file. Otherwise it lists the first page's address, and then those of its code. */
  file?: { event: number; index: number; name: string };
}

/** What a handler on the server can be to its framework. */
export const SERVER_ROLES = [
  "Server Action",
  "route handler",
  "loader",
  "form action",
  "remote function",
  "page",
] as const;
