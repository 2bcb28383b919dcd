import { expect, type Page, type Request } from "@playwright/test";
import { FREEZE_MS, SLOW_REQUEST_MS } from "../../problems";

export function nameOf(request: Request): string {
  return request.method() + " " + new URL(request.url()).pathname;
}

/** A star stands for a method, or for one part of a path. */
export function matches(pattern: string, text: string): boolean {
  const [wanted, parts] = [pattern.split(/[ /]/), text.split(/[ /]/)];
  return (
    wanted.length === parts.length && wanted.every((part, index) => part === "*" || part === parts[index])
  );
}

/** A page's query must be the same, and a request's may have more. */
export function isAt(url: string, wanted: string, mayHaveMore = false): boolean {
  const [actual, expected] = [new URL(url), new URL(wanted, url)];
  const holds = (a: URL, b: URL) =>
    [...b.searchParams].every(([name, value]) => a.searchParams.get(name) === value);
  return (
    matches(expected.pathname.replace(/\/$/, ""), actual.pathname.replace(/\/$/, "")) &&
    holds(actual, expected) &&
    (mayHaveMore || (holds(expected, actual) && actual.hash === expected.hash))
  );
}

/** Notes what goes wrong in the page. */
export async function watch(page: Page) {
  const seen = { uncaught: [] as string[], logged: [] as string[], freezes: [] as string[] };
  const calls = new Map<Request, { name: string; start: number; end?: number; failed?: boolean }>();
  const brokenSockets: string[] = [];
  let stepStart = 0;
  const end = (request: Request, failed: boolean) =>
    Object.assign(calls.get(request) ?? {}, { end: Date.now(), failed });

  const answers: (string | boolean)[] = [];
  page.on("dialog", (dialog) => {
    const answer = /confirm|prompt/.test(dialog.type()) ? (answers.shift() ?? true) : true;
    return answer === false ? dialog.dismiss() : dialog.accept(answer === true ? undefined : answer);
  });
  page.on("pageerror", (error) => seen.uncaught.push(String(error)));
  page.on("console", (line) => {
    if (line.text().startsWith("Froze for")) seen.freezes.push(line.text());
    else if (/error|assert/.test(line.type()) && !line.text().startsWith("Failed to load resource"))
      seen.logged.push(line.text());
  });
  page.on("request", (request) => calls.set(request, { name: nameOf(request), start: Date.now() }));
  page.on(
    "requestfailed",
    (request) => calls.get(request)?.end ?? end(request, !/abort|cancel/i.test(request.failure()!.errorText)),
  );
  page.on("response", async (response) => {
    const isGraphql = /query|mutation/.test(response.request().postData() ?? response.url());
    const body =
      isGraphql &&
      /json/.test(response.headers()["content-type"] ?? "") &&
      (await response.json().catch(() => null));
    end(
      response.request(),
      response.status() >= 400 || [body].flat().some((result) => result?.errors?.length),
    );
  });
  page.on("websocket", (socket) =>
    socket.on("socketerror", () => brokenSockets.push("GET " + new URL(socket.url()).pathname)),
  );
  await page.addInitScript((freezeMs) => {
    addEventListener("securitypolicyviolation", (event) =>
      console.error("CSP violation:", event.effectiveDirective),
    );
    new PerformanceObserver((list) => {
      for (const { duration } of list.getEntries())
        if (duration >= freezeMs) console.debug("Froze for", duration, "ms");
    }).observe({ entryTypes: ["longtask"] });
  }, FREEZE_MS);

  const named = (pattern: string) => [...calls.values()].filter(({ name }) => matches(pattern, name));
  /** Gives up quietly: a fix may rightly do away with a request. */
  const until = (isDone: () => boolean, timeout: number) =>
    expect
      .poll(isDone, { timeout, intervals: [50] })
      .toBe(true)
      .catch(() => {});

  return {
    /** What to say to the next dialogs: OK, Cancel, or a prompt's text. */
    answer: (...next: (string | boolean)[]) => answers.splice(0, Infinity, ...next),
    /** Whether such a request was made, with at least these fields in its body. */
    sent(wanted: string, fields: object) {
      const [, method, address] = /^(?:([A-Z]+) )?(.*)$/s.exec(wanted)!;
      const has = (actual: unknown, part: unknown): boolean =>
        part instanceof Object
          ? Object.entries(part).every(([key, value]) => has(Object(actual)[key], value))
          : actual === part;
      return [...calls.keys()].some(
        (request) =>
          (method ?? request.method()) === request.method() &&
          isAt(request.url(), address!, true) &&
          (!Object.keys(fields).length || has(request.postDataJSON(), fields)),
      );
    },
    uncaught: () => seen.uncaught,
    freezes: () => seen.freezes,
    /** Goes by the first few words, since ids and numbers differ from run to run. */
    logged(message: string) {
      const words = message.replace(/\[redacted\]|\S*[\d/…]\S*/g, " ").match(/\p{L}{3,}/gu) ?? [];
      return seen.logged.filter((line) => words.slice(0, 6).every((word) => line.includes(word)));
    },
    failed: (pattern: string) => [
      ...named(pattern).flatMap(({ name, failed }) => (failed ? name : [])),
      ...brokenSockets.filter((name) => matches(pattern, name)),
    ],
    slow: (pattern: string) =>
      named(pattern).flatMap(({ name, start, end = Date.now() }) =>
        end - start >= SLOW_REQUEST_MS ? name : [],
      ),
    /** Waits until these requests have been made, and until every recent one has its answer. */
    async settle(...patterns: string[]) {
      await until(
        () => patterns.every((pattern) => named(pattern).some(({ start }) => start >= stepStart)),
        5000,
      );
      // A script may ask for more, and a page that the server drew ignores clicks until the last has run.
      const isOver = ([request, { start, end }]: [Request, { start: number; end?: number }]) =>
        start < stepStart || (end && (request.resourceType() !== "script" || Date.now() - end > 500));
      await until(() => [...calls].every(isOver), 10_000);
      stepStart = Date.now();
    },
    /** That nothing goes wrong shows only with time: waits for the first sign of trouble, for this long. */
    async observe(timeout: number, ...signs: (() => string[])[]) {
      await until(() => signs.some((sign) => sign().length), timeout);
      await until(() => [...calls.values()].every(({ start, end }) => end ?? start < stepStart), 10_000);
    },
  };
}
