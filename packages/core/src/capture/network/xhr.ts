import type { PageWindow } from "../../platform/dom";
import { listen } from "../../platform/native";
import { patch } from "../../platform/patch";
import { stopAll, type Stop } from "../../platform/stop";
import type { CaptureContext } from "../source";
import { watchMockedXhrs } from "./mocked-xhr";
import { absoluteUrl, logRequest, type RequestLog } from "./request";

interface Opened {
  method: string;
  url: string;
  headers: [string, string][];
  openedAt: Error;
  /** Ends the logging of a request in flight, when the same object is opened again. */
  abandon?: Stop;
}

export function watchXhr(context: CaptureContext, view: PageWindow, claim: (url: string) => void): Stop {
  const opened = new WeakMap<XMLHttpRequest, Opened>();
  const { prototype } = view.XMLHttpRequest;
  const mocked = watchMockedXhrs();

  return stopAll([
    mocked.stop,
    patch(prototype, "open", ({ self, args: [method, url], site }) => {
      const request: Opened = {
        method: String(method),
        url: absoluteUrl(url, view),
        headers: [],
        openedAt: site,
      };
      const startedAt = performance.now();
      opened.get(self)?.abandon?.();
      opened.set(self, request);
      mocked.watch(self, () => {
        const log = logRequest(context, { ...request, initiator: "xhr", site, startedAt });
        if (!self.status) log?.fail("network");
        else if (log) follow(self, log)();
      });
    }),
    patch(prototype, "setRequestHeader", ({ self, args: [name, value] }) => {
      opened.get(self)?.headers.push([String(name), String(value)]);
    }),
    patch(prototype, "send", ({ self, args: [body], site }) => {
      const request = opened.get(self);
      if (!request || request.abandon) return;
      mocked.forget(self);
      claim(request.url);
      const log = logRequest(context, { ...request, initiator: "xhr", site, body });
      if (log) request.abandon = follow(self, log);
    }),
  ]);
}

function follow(xhr: XMLHttpRequest, log: RequestLog): Stop {
  let wanted: number | undefined;

  function readProgress(): void {
    if (xhr.readyState < xhr.HEADERS_RECEIVED || !xhr.status) return;
    wanted ??= log.respond(xhr.status, parseHeaders(xhr.getAllResponseHeaders()));
    if (xhr.readyState !== xhr.DONE) return;
    if (/^(?:blob|arraybuffer)$/.test(xhr.responseType)) log.keepWhole(xhr.response as Blob, 0);
    else if (wanted) log.setResponseBody(bodyOf(xhr).slice(0, wanted));
    stop();
  }

  const stop: Stop = stopAll([
    listen(xhr, "readystatechange", readProgress),
    listen(xhr, "error", () => log.fail("network")),
    listen(xhr, "abort", () => log.fail("aborted")),
    listen(xhr, "timeout", () => log.fail("timeout")),
    listen(xhr, "loadend", () => stop()),
  ]);
  return () => {
    readProgress();
    log.fail("aborted");
    stop();
  };
}

/** `responseText` throws for any other response type. */
function bodyOf(xhr: XMLHttpRequest): string {
  if (xhr.responseType === "json") return xhr.response === null ? "" : JSON.stringify(xhr.response);
  return xhr.responseType === "" || xhr.responseType === "text" ? xhr.responseText : "";
}

function parseHeaders(block: string): [string, string][] {
  return [...block.matchAll(/^([^:\r\n]+): (.*)$/gm)].map(([, name, value]) => [name!.toLowerCase(), value!]);
}
