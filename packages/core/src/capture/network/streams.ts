import type { PageWindow } from "../../platform/dom";
import { listen } from "../../platform/native";
import { patch } from "../../platform/patch";
import { stopAll, type Stop } from "../../platform/stop";
import type { CaptureContext } from "../source";
import { absoluteUrl, logRequest, type RequestLog } from "./request";

const DEV_SERVER_PROTOCOL = /^vite-(?:hmr|ping)$/;

/** WebSockets and event streams: how they opened and closed, and how many messages passed. What they said is App data. */
export function watchStreams(context: CaptureContext, view: PageWindow): Stop {
  const countSent = new WeakMap<object, () => void>();
  const open = new Set<Stop>();

  function follow(stream: WebSocket | EventSource, log: RequestLog, openStatus: number): void {
    const messages = { sent: 0, received: 0 };
    const count = (direction: keyof typeof messages): void => {
      messages[direction]++;
      log.update({ messages: { ...messages } });
    };
    countSent.set(stream, () => count("sent"));
    const stop = stopAll([
      () => open.delete(stop),
      listen(stream, "open", () => log.respond(openStatus), { once: true }),
      listen(stream, "message", () => count("received")),
      listen(stream, "error", () => log.fail("network")),
      listen(stream, "close", (event) => {
        log.update({ close_code: (event as CloseEvent).code });
        stop();
      }),
    ]);
    open.add(stop);
  }

  return stopAll([
    () => open.forEach((stop) => stop()),
    patch(view.WebSocket.prototype, "send", ({ self }) => countSent.get(self)?.()),
    patch(view, "WebSocket", ({ args: [, protocols], site }) => (socket) => {
      if (DEV_SERVER_PROTOCOL.test(String(protocols))) return;
      const log = logRequest(context, { initiator: "websocket", method: "GET", url: socket.url, site });
      if (log) follow(socket, log, 101);
    }),
    patch(view, "EventSource", ({ args: [url], site }) => (source) => {
      const log = logRequest(context, {
        initiator: "eventsource",
        method: "GET",
        url: absoluteUrl(url, view),
        site,
      });
      if (log) follow(source, log, 200);
    }),
  ]);
}
