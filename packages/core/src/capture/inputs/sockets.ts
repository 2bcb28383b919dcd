import { isDevRequest } from "@showtell/analysis";
import type { EventOf } from "@showtell/format";
import type { Changes, Emitted } from "../../context/context";
import type { PageWindow } from "../../platform/dom";
import { listen } from "../../platform/native";
import { patch } from "../../platform/patch";
import { patchGetter } from "../../platform/patch-getter";
import { stopAll, type Stop } from "../../platform/stop";
import { bodyLimit, keepBody } from "../network/bodies";
import type { CaptureContext } from "../source";
import type { ByteKeeper } from "./bytes";

type SocketEvent = EventOf<"socket">;
type Socket = WebSocket | EventSource;

const MAX_URL = 2000;

/** What passes on WebSockets and event streams, also on those that were open before the recording. */
export function captureSockets(context: CaptureContext, bytes: ByteKeeper): Stop {
  const { emit, redactor, settings, page } = context;
  const limit = bodyLimit(settings);
  if (!limit) return () => {};
  /** With the id of its first event, once it has one. */
  const known = new WeakMap<Socket, number | undefined>();
  const heard = new WeakSet<Event>();
  const listening = new AbortController();

  function note(
    socket: Socket,
    kind: SocketEvent["kind"],
    more?: Changes<SocketEvent>,
  ): Emitted<SocketEvent> | undefined {
    context.onSocket?.(kind);
    const connection = known.get(socket);
    const event = emit({
      type: "socket",
      connection,
      url: redactor.excerpt(socket.url, MAX_URL),
      ...more,
      kind,
    });
    known.set(socket, connection ?? event?.id);
    return event;
  }

  function follow(socket: Socket, wasOpen: boolean): void {
    if (known.has(socket)) return;
    known.set(socket, undefined);
    if (wasOpen) note(socket, "found", { name: protocolOf(socket) });
    for (const type of ["open", "error", "message", "close"])
      listen(socket, type, (event) => onEvent(event, socket), { signal: listening.signal });
  }

  function onEvent(event: Event, socket: Socket, t?: number): void {
    const { type, code, reason } = event as CloseEvent;
    if (type === "message") onMessage(event as MessageEvent, socket, t);
    else if (type === "error") note(socket, "error", { t });
    else if (!isOfTheApp(socket)) return;
    else if (type === "open") note(socket, "open", { t, name: protocolOf(socket) });
    else note(socket, "close", { t, close_code: code, name: reason || undefined });
  }

  function keepText(event: Emitted<SocketEvent> | undefined, field: keyof SocketEvent, text: string): void {
    const kept = event && keepBody(context, text, limit);
    if (typeof kept === "string") event!.update({ [field]: kept });
    else if (kept) event!.update(kept.then((body) => ({ [field]: body })));
  }

  function onMessage(message: MessageEvent, socket: Socket, t?: number): void {
    if (heard.has(message) || !isOfTheApp(socket)) return;
    heard.add(message);
    follow(socket, true);
    const data: unknown = message.data;
    const event = note(socket, "received", {
      t,
      name: message.type === "message" ? undefined : message.type,
    });
    if (typeof data === "string") return keepText(event, "response_body", data);
    const reading = new Blob([data as Blob]).slice(0, bytes.limit + 1).arrayBuffer();
    event?.update(reading.then((buffer): undefined => void bytes.keep(event, new Uint8Array(buffer))));
  }

  function watch(view: PageWindow): Stop {
    const followNew = () => (socket: Socket) => void (isDevRequest(socket.url) || follow(socket, false));
    return stopAll([
      patch(view, "WebSocket", ({ args: [, protocols] }) =>
        /^vite-/.test(String(protocols)) ? undefined : followNew(),
      ),
      patch(view, "EventSource", followNew),
      patch(view.WebSocket.prototype, "send", ({ self, args: [data] }) => {
        if (!isOfTheApp(self)) return;
        follow(self, true);
        const event = note(self, "sent");
        if (typeof data === "string") keepText(event, "request_body", data);
      }),
      // An older connection, and a server event with a name of its own, show only when the app reads a message.
      patchGetter(view.MessageEvent.prototype, "data", (message) => {
        const socket = message.currentTarget;
        if (socket instanceof view.WebSocket || socket instanceof view.EventSource)
          onMessage(message, socket);
      }),
    ]);
  }

  for (const [socket, events] of context.early?.load?.sockets ?? []) {
    if (isDevRequest(socket.url)) continue;
    follow(socket, false);
    for (const event of events) onEvent(event, socket, context.clock.at(event.timeStamp));
  }

  return stopAll([page.eachWindow(watch), () => listening.abort()]);
}

function protocolOf(socket: Socket): string | undefined {
  return (socket as WebSocket).protocol || undefined;
}

function isOfTheApp(socket: Socket): boolean {
  return !/^vite-/.test(protocolOf(socket) ?? "") && !isDevRequest(socket.url);
}
