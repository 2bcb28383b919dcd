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
    const name = (): string | undefined => (socket as WebSocket).protocol || undefined;
    if (wasOpen) note(socket, "found", { name: name() });
    const { signal } = listening;
    listen(socket, "open", () => isOfTheApp(socket) && note(socket, "open", { name: name() }), { signal });
    listen(socket, "error", () => note(socket, "error"), { signal });
    listen(socket, "message", (event) => onMessage(event, socket), { signal });
    const onClose = ({ code, reason }: CloseEvent): unknown =>
      isOfTheApp(socket) && note(socket, "close", { close_code: code, name: reason || undefined });
    listen(socket, "close", (event) => onClose(event as CloseEvent), { signal });
  }

  function keepText(event: Emitted<SocketEvent> | undefined, field: keyof SocketEvent, text: string): void {
    const kept = event && keepBody(context, text, limit);
    if (typeof kept === "string") event!.update({ [field]: kept });
    else if (kept) event!.update(kept.then((body) => ({ [field]: body })));
  }

  function onMessage(message: MessageEvent, socket: Socket): void {
    if (heard.has(message) || !isOfTheApp(socket)) return;
    heard.add(message);
    follow(socket, true);
    const data: unknown = message.data;
    const event = note(socket, "received", { name: message.type === "message" ? undefined : message.type });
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

  return stopAll([page.eachWindow(watch), () => listening.abort()]);
}

function isOfTheApp(socket: Socket): boolean {
  return !/^vite-/.test((socket as WebSocket).protocol ?? "") && !isDevRequest(socket.url);
}
