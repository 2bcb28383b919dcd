import type { Clock } from "./clock";
import type { Send } from "./requests";

interface Opened {
  method: string;
  url: string;
  headers: Headers;
  controller?: AbortController;
  response?: Response;
}

const FIELDS = [
  "readyState",
  "status",
  "statusText",
  "response",
  "responseText",
  "responseXML",
  "responseURL",
];

/** Sends every asynchronous `XMLHttpRequest` through the replay's `fetch`. */
export function redirectXhr(send: Send, clock: Clock): void {
  const { prototype } = XMLHttpRequest;
  const {
    open,
    setRequestHeader,
    send: realSend,
    abort,
    getResponseHeader,
    getAllResponseHeaders,
  } = prototype;
  const opened = new WeakMap<XMLHttpRequest, Opened>();

  async function run(xhr: XMLHttpRequest, state: Opened, body?: BodyInit | null): Promise<void> {
    const { method, url, headers } = state;
    const { signal } = (state.controller = new AbortController());
    const isCurrent = (): boolean => opened.get(xhr) === state && !signal.aborted;
    const credentials = xhr.withCredentials ? "include" : "same-origin";
    const init = {
      method,
      headers,
      signal,
      credentials,
      body: /^(?:GET|HEAD)$/i.test(method) ? null : body,
    } as const;
    const cancelTimeout =
      xhr.timeout && clock.at(clock.now() + xhr.timeout, () => fail(xhr, state, "timeout"));
    progress(xhr, "loadstart");
    try {
      const response = (state.response = await send(new Request(url, init), "xhr"));
      for (const type of init.body ? ["progress", "load", "loadend"] : []) progress(xhr.upload, type, 1);
      enter(xhr, xhr.HEADERS_RECEIVED, {
        status: response.status,
        statusText: response.statusText,
        responseURL: response.url,
      });
      const loaded = await readInto(xhr, response, isCurrent);
      if (!isCurrent()) return;
      state.controller = undefined;
      enter(xhr, xhr.DONE);
      for (const type of ["load", "loadend"]) progress(xhr, type, loaded);
    } catch {
      if (isCurrent()) fail(xhr, state, "error");
    } finally {
      if (cancelTimeout) cancelTimeout();
    }
  }

  function fail(xhr: XMLHttpRequest, state: Opened, type: "error" | "abort" | "timeout"): void {
    const { controller } = state;
    if (!controller) return;
    state.controller = state.response = undefined;
    controller.abort(new DOMException(type, type === "timeout" ? "TimeoutError" : "AbortError"));
    enter(xhr, xhr.DONE, { status: 0 });
    for (const name of [type, "loadend"]) progress(xhr, name);
  }

  Object.assign(prototype, {
    open(this: XMLHttpRequest, ...args: Parameters<typeof open>) {
      opened.get(this)?.controller?.abort();
      opened.delete(this);
      for (const field of FIELDS) Reflect.deleteProperty(this, field);
      open.apply(this, args);
      const [method, url, isAsync = true] = args;
      if (isAsync)
        opened.set(this, { method, url: new URL(url, document.baseURI).href, headers: new Headers() });
    },
    setRequestHeader(this: XMLHttpRequest, name: string, value: string) {
      setRequestHeader.call(this, name, value);
      opened.get(this)?.headers.append(name, value);
    },
    send(this: XMLHttpRequest, body?: XMLHttpRequestBodyInit | null) {
      const state = opened.get(this);
      if (state) void run(this, state, body);
      else realSend.call(this, body);
    },
    abort(this: XMLHttpRequest) {
      if (opened.get(this)?.controller) fail(this, opened.get(this)!, "abort");
      else abort.call(this);
    },
    getResponseHeader(this: XMLHttpRequest, name: string) {
      return opened.get(this)?.response?.headers.get(name) ?? getResponseHeader.call(this, name);
    },
    getAllResponseHeaders(this: XMLHttpRequest) {
      const headers = opened.get(this)?.response?.headers;
      return headers
        ? [...headers].map((pair) => `${pair.join(": ")}\r\n`).join("")
        : getAllResponseHeaders.call(this);
    },
  });
}

/** Resolves to the number of bytes. */
async function readInto(xhr: XMLHttpRequest, response: Response, isCurrent: () => boolean): Promise<number> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const decoder = new TextDecoder();
  const isText = xhr.responseType === "" || xhr.responseType === "text";
  let [text, loaded] = ["", 0];
  const reader = response.body?.getReader();
  for (let chunk; reader && !(chunk = await reader.read()).done && isCurrent();) {
    chunks.push(chunk.value);
    loaded += chunk.value.length;
    text += decoder.decode(chunk.value, { stream: true });
    enter(xhr, xhr.LOADING, isText ? { response: text, responseText: text } : {});
    progress(xhr, "progress", loaded);
  }
  const type = response.headers.get("content-type") ?? "";
  const parse = (): Document =>
    new DOMParser().parseFromString(text, type.includes("html") ? "text/html" : "text/xml");
  if (xhr.responseType === "json")
    define(xhr, { response: await new Response(text).json().catch(() => null) });
  else if (xhr.responseType === "blob") define(xhr, { response: new Blob(chunks, { type }) });
  else if (xhr.responseType === "arraybuffer")
    define(xhr, { response: await new Blob(chunks).arrayBuffer() });
  else if (xhr.responseType === "document") define(xhr, { response: parse(), responseXML: parse() });
  else if (type.includes("xml")) define(xhr, { responseXML: parse() });
  return loaded;
}

function define(xhr: XMLHttpRequest, fields: object): void {
  for (const [name, value] of Object.entries(fields))
    Object.defineProperty(xhr, name, { value, configurable: true });
}

function enter(xhr: XMLHttpRequest, readyState: number, fields: object = {}): void {
  define(xhr, { ...fields, readyState });
  xhr.dispatchEvent(new Event("readystatechange"));
}

function progress(target: EventTarget, type: string, loaded = 0): void {
  target.dispatchEvent(new ProgressEvent(type, { loaded, total: loaded, lengthComputable: loaded > 0 }));
}
