import { BroadcastChannel } from "node:worker_threads";
import { callsOver, type Calls } from "@showtell/library";

/** A worker that is being replaced answers nothing. */
const PATIENCE_MS = 10_000;

/** Calls between the dev server's main thread and the worker in which it runs the app. */
export function callsBetweenThreads<Theirs extends object>(own?: object): Calls<Theirs> {
  const channel = new BroadcastChannel("showtell:server-watch");
  channel.unref();
  return callsOver<Theirs>(
    {
      post: (message) => channel.postMessage(message),
      on: (listener) => (channel.onmessage = (event) => listener(event.data)),
    },
    own,
    PATIENCE_MS,
  );
}
