import { isDevRequest } from "@showtell/analysis";
import type { ConnectionEvent } from "@showtell/analysis/replay";
import type { Clock } from "./clock";
import { ask, toBytes } from "./node";
import type { Report } from "./observe";
import { sleep, type RealWork } from "./real-work";

type Real = WebSocket | EventSource;

/** How long a server's first messages are waited for. */
const GREETING_MS = 300;
const [CONNECTING, OPEN] = [0, 1];

/** Replaces WebSocket and EventSource, so that the session's messages stand in for the server's. */
export function replaceSockets(clock: Clock, { hold }: RealWork, report: Report, isCodeKept = false): void {
  const [RealSocket, RealSource] = [WebSocket, EventSource];

  abstract class Connection extends EventTarget {
    abstract CLOSED: number;
    url: string;
    readyState = CONNECTING;
    protocol = "";
    binaryType: BinaryType = "blob";
    protected real?: Real;
    private types = new Set(["open", "message", "error", "close"]);

    constructor(url: string, initiator?: "websocket" | "eventsource", connect?: () => Real) {
      super();
      this.url = url;
      for (const type of this.types)
        super.addEventListener(type, (event) =>
          (Reflect.get(this, `on${type}`) as EventListener | null)?.call(this, event),
        );
      if (initiator) void hold(this.begin(initiator, connect!));
    }

    override addEventListener(...args: Parameters<EventTarget["addEventListener"]>): void {
      super.addEventListener(...args);
      if (!this.types.has(args[0])) this.forward(args[0]);
    }

    close(code = 1000, reason?: string): void {
      if (this.readyState === this.CLOSED) return;
      this.hangUp();
      this.readyState = this.CLOSED;
      if (this instanceof Socket)
        clock.at(clock.now(), () =>
          this.dispatchEvent(new CloseEvent("close", { code, reason, wasClean: true })),
        );
    }

    private async begin(initiator: "websocket" | "eventsource", connect: () => Real): Promise<void> {
      const { events, isGreeted } = await ask("socket", this.url, initiator, clock.now());
      for (const event of events ?? [])
        if (!isGreeted || event.kind !== "open") clock.at(event.at, () => this.hear(event));
      if ((events && !isGreeted) || this.readyState !== CONNECTING) return;
      const real = (this.real = connect());
      if (real instanceof RealSocket) real.binaryType = this.binaryType;
      for (const type of this.types) this.forward(type);
      await new Promise((resolve) =>
        ["open", "error"].forEach((type) => real.addEventListener(type, resolve)),
      );
      if (real.readyState !== OPEN) {
        const failed = {
          method: "GET",
          url: this.url,
          status: -1,
          duration_ms: 0,
          failure: "network",
        } as const;
        return report({ type: "network_request", initiator, ...failed, by: "nothing" });
      }
      await sleep(GREETING_MS);
      if (isGreeted) clock.at(0, () => this.hangUp());
      else clock.pacers.add(this);
    }

    private hangUp(): void {
      const { real } = this;
      this.real = undefined;
      real?.close();
      clock.pacers.delete(this);
    }

    private forward(type: string): void {
      this.types.add(type);
      this.real?.addEventListener(type, (event) => {
        if (!this.real) return;
        this.readyState = this.real.readyState;
        this.protocol = (this.real as WebSocket).protocol;
        if (type === "close") this.hangUp();
        this.dispatchEvent(new (event.constructor as typeof Event)(type, event));
      });
    }

    private hear({ kind, text, base64, name, code }: ConnectionEvent): void {
      if (this.readyState === this.CLOSED) return;
      if (kind === "received") {
        const bytes = toBytes(base64 ?? "");
        const data = text ?? (this.binaryType === "blob" ? new Blob([bytes]) : bytes.buffer);
        return void this.dispatchEvent(
          new MessageEvent(name ?? "message", { data, origin: new URL(this.url).origin }),
        );
      }
      if (kind === "open") [this.readyState, this.protocol] = [OPEN, name ?? ""];
      if (kind === "close") this.readyState = this.CLOSED;
      this.dispatchEvent(
        kind === "close"
          ? new CloseEvent(kind, { code, reason: name, wasClean: code !== 1006 })
          : new Event(kind),
      );
    }
  }

  class Socket extends Connection {
    CLOSED = RealSocket.CLOSED;
    bufferedAmount = 0;
    extensions = "";

    constructor(address: string | URL, protocols?: string | string[]) {
      const url = new URL(address, document.baseURI).href.replace(/^http/, "ws");
      const isForUpdates = /^vite-/.test(String(protocols)) || isDevRequest(url);
      super(url, isForUpdates ? undefined : "websocket", () => new RealSocket(url, protocols));
      if (isForUpdates && !isCodeKept)
        return deafToEdits(new RealSocket(url, protocols)) as unknown as Socket;
    }

    send(data: string | Blob | BufferSource): void {
      if (this.readyState === CONNECTING)
        throw new DOMException("Still in CONNECTING state.", "InvalidStateError");
      if (this.readyState !== OPEN) return;
      const request_body = typeof data === "string" ? data : undefined;
      report({
        type: "socket",
        kind: "sent",
        url: this.url,
        request_body,
        by: this.real ? "server" : "session",
      });
      (this.real as WebSocket | undefined)?.send(data);
    }
  }

  class Source extends Connection {
    CLOSED = RealSource.CLOSED;

    constructor(address: string | URL, init?: EventSourceInit) {
      const url = new URL(address, document.baseURI).href;
      super(url, isDevRequest(url) ? undefined : "eventsource", () => new RealSource(url, init));
      if (isDevRequest(url) && !isCodeKept) return new RealSource(url, init) as unknown as Source;
    }
  }

  for (const holder of [Socket, Socket.prototype])
    Object.assign(holder, { CONNECTING, OPEN, CLOSING: 2, CLOSED: 3 });
  for (const holder of [Source, Source.prototype]) Object.assign(holder, { CONNECTING, OPEN, CLOSED: 2 });
  Object.assign(window, { WebSocket: Socket, EventSource: Source });
}

/** Vite tells the next page that connects of an edit that no page heard of, and a replay would reload in mid-step. */
function deafToEdits(socket: WebSocket): WebSocket {
  socket.addEventListener("message", (event) => {
    if (/"full-reload".*"triggeredBy"/.test(event.data)) event.stopImmediatePropagation();
  });
  return socket;
}
