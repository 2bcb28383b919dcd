// The browser's own routing, which sees whatever got past the page's script: documents, code, and workers' requests.
import { isDevRequest } from "@showtell/analysis";
import type { ObservedEvent } from "@showtell/analysis/replay";
import type { Request, Route } from "playwright-core";
import { isServerRendered } from "../frameworks/server-rendered";
import { emptyPageOf } from "../frameworks/sveltekit";
import type { Response } from "../protocol";
import type { Tab } from "../tab/tab";
import type { ReplayTime } from "../tab/time";
import type { Answering, Answers } from "./answers";
import type { DrawnPages } from "./drawn-pages";
import type { SignIn } from "./sign-in";
import { toResponse } from "./to-response";

export interface CodeFile {
  type: string;
  body: Buffer;
}

export interface Serving {
  /** Serves a file of the app's own in a changed form, which may be made from its kept one. Undefined leaves it as it is. */
  rewrite?(route: Route, kept?: CodeFile): Promise<void> | undefined;
  /** Gives the code as it was recorded, to be served in place of today's. */
  keptCode?(url: string): CodeFile | undefined;
  /** A page without data, served for every address of an app whose server would otherwise draw the page. */
  emptyPage?: string;
  /** Whether the session has the data that an empty page asks for. */
  hasPageData?: boolean;
  pages?: DrawnPages;
  /** Nobody is signed in to the server, which may therefore give its login page. That has the same scripts. */
  sealed?: Answering["sealed"];
  /** Hears of each document, script and style that the app's own server gave. */
  onCode?(url: string, file: CodeFile): void;
}

interface Setup {
  tab: Tab;
  time: ReplayTime;
  answers: Answers;
  signIn: SignIn;
  step(): number;
  note(event: ObservedEvent): void;
}

interface Backstop {
  /** Says that the page's script has let this request through. */
  expect(method: string, url: string): void;
  /** Resolves once `onCode` has heard of all that has been loaded. */
  flush(): Promise<void>;
}

const CODE = /^(?:document|script|stylesheet)$/;

export async function installBackstop(setup: Setup, serving: Serving): Promise<Backstop> {
  const { tab, time, answers, signIn, step } = setup;
  const context = tab.page.context();
  const expected: string[] = [];
  const scripts = new Set<string>();
  /** The documents that the replay has made up, which are neither the app's code nor the server's data. */
  const redrawn = new Set<Request>();
  const reading: Promise<unknown>[] = [];
  const isOwn = (request: Request): boolean => request.url().startsWith(`${tab.base.origin}/`);
  const now = (): number => time.now() + time.lateBy();

  function note(request: Request, fields: Partial<ObservedEvent & { type: "network_request" }>): void {
    const call = { method: request.method(), url: request.url(), initiator: "resource" as const };
    setup.note({
      type: "network_request",
      id: 0,
      t: now() / 1000,
      status: 200,
      duration_ms: 0,
      ...call,
      ...fields,
    });
  }

  async function serveDocument(route: Route, request: Request): Promise<void> {
    const call = { method: request.method(), url: request.url(), body: request.postData() ?? undefined };
    const special = await signIn.answer(
      { ...call, headers: "", isNavigation: true },
      step(),
      () => undefined,
    );
    if (special && special !== "server") return fulfill(route, toResponse(special));
    if (call.method !== "GET") {
      const isSent = await answers.mayWrite();
      note(request, { by: isSent ? "server" : "nothing" });
      return isSent ? route.fallback() : route.fulfill({ status: 204 });
    }
    const isForApp = isOwn(request) && !answers.isLive() && !request.frame().parentFrame();
    const data = isForApp ? answers.pageData(call.url) : undefined;
    const page = data
      ? await serving.pages?.draw(call.url, data, serving.keptCode?.(call.url)?.body.toString())
      : isForApp && serving.emptyPage;
    if (page) {
      redrawn.add(request);
      return route.fulfill({ contentType: "text/html; charset=utf-8", body: page });
    }
    if (!isForApp || !serving.hasPageData) return serveCode(route, request);
    const response = await route.fetch({ maxRedirects: serving.sealed ? undefined : 0 });
    const body = emptyPageOf(await response.text(), response.url());
    return route.fulfill({ response, body, status: body && serving.sealed ? 200 : undefined });
  }

  function serveCode(route: Route, request: Request): Promise<void> {
    if (!isOwn(request)) return route.fallback();
    const file = serving.keptCode?.(codeUrlOf(request));
    return (
      serving.rewrite?.(route, file) ??
      (file ? route.fulfill({ contentType: file.type, body: file.body }) : route.fallback())
    );
  }

  async function serveData(route: Route, request: Request): Promise<void> {
    const [method, url] = [request.method(), request.url()];
    const at = expected.indexOf(`${method} ${url}`);
    if (at >= 0) expected.splice(at, 1);
    // A service worker fetches the app's code, and the command line fetches it for its source maps.
    const isCode = method === "GET" && (scripts.has(url) || request.serviceWorker());
    if (at >= 0 || isCode) return isCode ? serveCode(route, request) : route.fallback();
    const body = request.postData() ?? undefined;
    const answer = await answers.request({ method, url, body, initiator: "fetch", at: now(), headers: "" });
    if (answer.by === "code") return route.fallback();
    const response = answer.by === "session" ? answer.response : undefined;
    answers.outcome({ id: answer.id, status: response?.status ?? 0 });
    if (answer.by !== "session") return route.fallback();
    return response ? fulfill(route, response) : route.abort();
  }

  async function serve(route: Route, request: Request): Promise<void> {
    const type = request.resourceType();
    if (type === "document") return serveDocument(route, request);
    if (type === "fetch" || type === "xhr") return serveData(route, request);
    if (type === "ping" && !answers.isLive()) return route.fulfill({ status: 204 });
    scripts.add(request.url());
    return request.method() === "GET" ? serveCode(route, request) : route.fallback();
  }

  // The page may have aborted the request, or navigated away, meanwhile.
  await context.route("**", (route, request) =>
    serve(route, request).catch(() => route.abort().catch(() => {})),
  );

  const isAsset = (request: Request): boolean =>
    !/^(?:fetch|xhr|ping|eventsource|document)$/.test(request.resourceType()) && !isDevRequest(request.url());
  context.on("requestfailed", (request) => {
    const isFailure = isAsset(request) && !/abort|cancel/i.test(request.failure()?.errorText ?? "");
    if (isFailure) note(request, { status: -1, failure: "network" });
  });
  context.on("response", (response) => {
    const request = response.request();
    if (isAsset(request) && response.status() >= 400) note(request, { status: response.status() });
    const isDocument = request.resourceType() === "document";
    const isCode = CODE.test(request.resourceType()) && isOwn(request) && request.method() === "GET";
    if (!isCode || redrawn.has(request) || response.status() !== 200 || !(isDocument || serving.onCode))
      return;
    const heard = response.body().then((body) => {
      if (isDocument && isServerRendered(String(body))) note(request, { by: "server" });
      else serving.onCode?.(codeUrlOf(request), { type: response.headers()["content-type"] ?? "", body });
    });
    reading.push(heard.catch(() => {}));
  });

  return {
    expect: (method, url) => void expected.push(`${method} ${url.split("#")[0]}`),
    flush: async () => void (await Promise.all(reading.splice(0))),
  };
}

function codeUrlOf(request: Request): string {
  return request.url() + (request.resourceType() === "stylesheet" ? "#style" : "");
}

function fulfill(route: Route, { status, headers, parts }: Response): Promise<void> {
  const body = Buffer.concat(parts.map(([base64]) => Buffer.from(base64, "base64")));
  const exposed = { "access-control-expose-headers": Object.keys(headers).join() };
  return route.fulfill({ status, body, headers: { ...headers, ...exposed } });
}
