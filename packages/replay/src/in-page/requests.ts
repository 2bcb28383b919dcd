import { SLOW_REQUEST_MS } from "@showtell/analysis";
import { formFields, truncate } from "@showtell/format";
import type { Answer, Outcome, Response as Recorded } from "../protocol";
import type { Clock } from "./clock";
import { ask, toBytes } from "./node";
import { native, type RealWork } from "./real-work";

/** Sends a request, or has the session answer it, and settles at the recorded time either way. */
export type Send = (request: Request, initiator: "fetch" | "xhr") => Promise<Response>;

const LONGEST_STREAM_MS = 5000;
const MAX_BODY = 300_000;
const HAS_NO_BODY = [101, 204, 205, 304];

export function createSend(clock: Clock, { hold }: RealWork): Send {
  const realFetch = fetch.bind(window);
  let lastRead: unknown;

  /** Resolves at this time on the replay's clock, or rejects as soon as the app aborts the request. */
  function until(at: number | undefined, signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      signal.addEventListener("abort", () => reject(signal.reason));
      if (at !== undefined) clock.at(at, resolve);
    });
  }

  function replayed(
    { status, headers, parts, end, redirectedTo }: Recorded,
    { url, signal }: Request,
  ): Response {
    let isOver = false;
    const body = new ReadableStream({
      start(controller) {
        const at = (ms: number, work: () => void): unknown =>
          ms ? clock.at(clock.now() + ms, () => isOver || work()) : work();
        const fail = (reason: unknown): void => {
          isOver = true;
          controller.error(reason);
        };
        for (const [base64, ms] of parts) at(ms, () => controller.enqueue(toBytes(base64)));
        const last = parts.at(-1)?.[1] ?? 0;
        if (end === "broken") at(last + 1, () => fail(new TypeError("network error")));
        else if (!end) at(last, () => controller.close());
        signal.addEventListener("abort", () => fail(signal.reason));
      },
      cancel: () => void (isOver = true),
    });
    const dress = (response: Response): Response => {
      const clone = response.clone.bind(response);
      return Object.defineProperties(response, {
        url: { value: redirectedTo ?? url },
        redirected: { value: Boolean(redirectedTo) },
        type: { value: "basic" },
        clone: { value: () => dress(clone()) },
      });
    };
    return dress(new Response(HAS_NO_BODY.includes(status) ? null : body, { status, headers }));
  }

  async function live(request: Request, { at = clock.now() }: Answer, outcome: Outcome): Promise<Response> {
    const [began, askedAt] = [native.now(), clock.now()];
    const response = await hold(realFetch(request));
    outcome.ms = native.now() - began;
    // The body comes in real time, which the replay's clock must not outrun.
    const reading = response.clone().text();
    outcome.headers = Object.fromEntries(response.headers);
    const keep = (text: string): unknown => (outcome.body = truncate(text, MAX_BODY));
    void hold(
      reading.then(keep, () => {}),
      LONGEST_STREAM_MS,
    );
    await until(outcome.ms < SLOW_REQUEST_MS ? at : Math.max(at, askedAt + outcome.ms), request.signal);
    return response;
  }

  async function send(request: Request, initiator: "fetch" | "xhr", replaces?: number): Promise<Response> {
    const { method, url, signal } = request;
    if (!/^https?:/.test(url)) return hold(realFetch(request));
    const asked = {
      method,
      url,
      initiator,
      replaces,
      variant: request.headers.get("next-action") ?? undefined,
      at: clock.now(),
      headers: [...request.headers.values()].join(" "),
    };
    // In the order in which the app sent them, although a write's body takes a while to read.
    const reading = Promise.all([bodyOf(request), lastRead]);
    lastRead = reading.then(
      () => {},
      () => {},
    );
    const answer = await hold(reading.then(([body]) => ask("request", { ...asked, body })));
    if (answer.by === "code") return hold(realFetch(request));

    const outcome: Outcome = { id: answer.id, status: -1 };
    try {
      if (answer.by !== "server") await until(answer.at, signal);
      if (answer.by === "again") return send(request, initiator, answer.id);
      if (answer.by === "session" && !answer.response) throw new TypeError("Failed to fetch");
      const response =
        answer.by === "session" ? replayed(answer.response!, request) : await live(request, answer, outcome);
      outcome.status = response.status;
      return response;
    } catch (error) {
      const isTimeout = (signal.reason as Error | undefined)?.name === "TimeoutError";
      outcome.failure = isTimeout ? "timeout" : signal.aborted ? "aborted" : "network";
      throw error;
    } finally {
      if (outcome.failure || outcome.status >= 0) void hold(ask("outcome", outcome));
    }
  }

  window.fetch = new Proxy(window.fetch, {
    apply: async (_fetch, _self, args: Parameters<typeof fetch>) => send(new Request(...args), "fetch"),
  });
  return send;
}

/** A request's body in the form in which the recorder stores it. A stream or a file is not read. */
async function bodyOf(request: Request): Promise<string | undefined> {
  const type = request.headers.get("content-type") ?? "";
  if (/^(?:GET|HEAD)$/.test(request.method)) return undefined;
  if (!type.startsWith("multipart/form-data"))
    return /text|json|xml|graphql|urlencoded/.test(type)
      ? (await request.clone().text()) || undefined
      : undefined;
  return JSON.stringify(
    await request
      .clone()
      .formData()
      .then(formFields, () => ({})),
  );
}
