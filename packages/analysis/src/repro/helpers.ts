import { FREEZE_MS, SLOW_REQUEST_MS } from "../problems";
import { PAGE_HELPERS } from "./page-helpers";
import { ACTION_HELPERS } from "./action-helpers";

// The source of what a generated test calls. It goes at the foot of the test, which so needs nothing but Playwright.

const REQUIRED = `
/** For a value that was kept out of the recording, and that nothing can stand in for. */
function required(name: string): never {
  throw new Error("Set " + name + ": the recording does not hold what was entered.");
}`;

const ONE = `
/** Waits for the element. */
async function one(named: Locator, hints: Hints) {
  const isThere = async () => (await pick(named, hints)).count();
  await expect.poll(isThere, { timeout: 5000, intervals: [50] }).toBeGreaterThan(0).catch(() => {});
  return (await isThere()) || hints.row ? pick(named, hints) : hints.recorded;
}`;

const PICK = String.raw`
type Hints = { recorded: Locator; near?: string; row?: string[]; column?: number; newest?: { of: string; isFirst: boolean } };

/** Of several elements with one name, the one in the recorded row, or beside the recorded text, or in the recorded place. */
async function pick(all: Locator, { recorded, ...hints }: Hints) {
  const named = all.filter({ visible: true }).or(all.and(recorded));
  if (!hints.row && (await named.count()) < 2) return named;
  const fitting = await named.evaluateAll((elements, { near, row, column, newest }) => {
    const bare = (text?: string | null) => (text ?? "").replace(/\s/g, "");
    const scores = elements.map((element) => {
      let around = element.closest("tr,[role=row]") ?? element.parentElement;
      while (around?.parentElement && bare(around.textContent) === bare(element.textContent)) around = around.parentElement;
      if (!row) return Number(Boolean(near) && bare(around?.textContent).startsWith(bare(near)));
      const share = () => row.filter((key) => bare(around?.textContent).includes(bare(key))).length / row.length;
      const holdsOthers = (parent: Element) => elements.some((other) => parent.contains(other) && !around!.contains(other));
      while (!around!.matches("tr,[role=row],li") && around!.parentElement && !holdsOthers(around!.parentElement)) around = around!.parentElement;
      if (around!.matches("tr") && column !== undefined && !around!.children[column]?.contains(element)) return 0;
      return newest && bare(around!.textContent).includes(bare(newest.of)) ? 2 : share();
    });
    const best = Math.max(0.5, ...scores);
    const indexes = scores.flatMap((score, index) => (score === best ? [index] : []));
    return best === 2 ? [indexes.at(newest!.isFirst ? 0 : -1)!] : indexes;
  }, hints);
  if (fitting.length === 1 || hints.row) return named.nth(fitting[0] ?? 1e6);
  return named.and(recorded);
}`;

const SET_CHECKED = `
/** A styled checkbox hides its input, which then cannot be clicked with the mouse. */
async function setChecked(box: Locator, checked: boolean) {
  if ((await box.isChecked()) !== checked) await box.dispatchEvent("click");
}`;

const EXPECT_RESPONSE = `
/** Expects a request, navigation or page change, other than those that the page makes when left alone. */
async function expectResponse(page: Page, element: Locator, act: () => Promise<void>) {
  await element.hover({ force: true });
  await element.focus();
  let [acted, responded] = [false, false];
  const routine = new Set<string>();
  const respond = () => void (responded ||= acted);
  page.on("request", (request) => (acted ? routine.has(nameOf(request)) || respond() : routine.add(nameOf(request))));
  page.on("framenavigated", respond).on("popup", respond).on("download", respond).on("dialog", respond);
  page.once("filechooser", respond);
  const seen = await element.evaluateHandle(async (target) => {
    const state = { armed: false, changed: false };
    const restless = new Set<unknown>();
    const note = (what: unknown) => (state.armed ? (state.changed ||= !restless.has(what)) : restless.add(what));
    const observer = new MutationObserver((records) => records.forEach((record) => note(record.target)));
    for (const root of [target.getRootNode(), document, top!.document])
      observer.observe(root, { subtree: true, childList: true, attributes: true, characterData: true });
    for (const type of ["beforeprint", "scroll", "toggle", "change", "invalid", "play", "pause", "copy"])
      addEventListener(type, () => note(type), true);
    await new Promise((resolve) => setTimeout(resolve, 1100));
    return Object.assign(state, { armed: true });
  });
  acted = true;
  await act();
  const hasResponded = async () => responded || seen.evaluate((state) => state.changed).catch(() => true);
  await expect.configure({ soft: true }).poll(hasResponded, { message: "The click does something" }).toBe(true);
}`;

const EXPECT_RESTYLED = `
/** Expects at least one of the styles that a remark objected to to be different now. */
async function expectRestyled(element: Locator, remark: string, recorded: Record<string, string>) {
  const names = Object.keys(recorded);
  const read = () => element.evaluate((target, names) => names.map((name) => getComputedStyle(target).getPropertyValue(name)), names);
  await expect.configure({ soft: true }).poll(read, { message: remark, timeout: 2000 }).not.toEqual(Object.values(recorded));
}`;

const WATCH = String.raw`
function nameOf(request: Request) {
  return request.method() + " " + new URL(request.url()).pathname;
}

/** A star stands for a method, or for one part of a path. */
function matches(pattern: string, text: string) {
  const [wanted, parts] = [pattern.split(/[ /]/), text.split(/[ /]/)];
  return wanted.length === parts.length && wanted.every((part, index) => part === "*" || part === parts[index]);
}

/** A page's query must be the same, and a request's may have more. */
function isAt(url: string, wanted: string, mayHaveMore = false) {
  const [actual, expected] = [new URL(url), new URL(wanted, url)];
  const holds = (a: URL, b: URL) => [...b.searchParams].every(([name, value]) => a.searchParams.get(name) === value);
  return (
    matches(expected.pathname.replace(/\/$/, ""), actual.pathname.replace(/\/$/, "")) &&
    holds(actual, expected) &&
    (mayHaveMore || (holds(expected, actual) && actual.hash === expected.hash))
  );
}

/** Notes what goes wrong in the page. */
async function watch(page: Page) {
  const seen = { uncaught: [] as string[], logged: [] as string[], freezes: [] as string[] };
  const calls = new Map<Request, { name: string; start: number; end?: number; failed?: boolean }>();
  const brokenSockets: string[] = [];
  let stepStart = 0;
  const end = (request: Request, failed: boolean) => Object.assign(calls.get(request) ?? {}, { end: Date.now(), failed });

  const answers: (string | boolean)[] = [];
  page.on("dialog", (dialog) => {
    const answer = /confirm|prompt/.test(dialog.type()) ? (answers.shift() ?? true) : true;
    return answer === false ? dialog.dismiss() : dialog.accept(answer === true ? undefined : answer);
  });
  page.on("pageerror", (error) => seen.uncaught.push(String(error)));
  page.on("console", (line) => {
    if (line.text().startsWith("Froze for")) seen.freezes.push(line.text());
    else if (/error|assert/.test(line.type()) && !line.text().startsWith("Failed to load resource")) seen.logged.push(line.text());
  });
  page.on("request", (request) => calls.set(request, { name: nameOf(request), start: Date.now() }));
  page.on("requestfailed", (request) => calls.get(request)?.end ?? end(request, !/abort|cancel/i.test(request.failure()!.errorText)));
  page.on("response", async (response) => {
    const isGraphql = /query|mutation/.test(response.request().postData() ?? response.url());
    const body = isGraphql && /json/.test(response.headers()["content-type"] ?? "") && (await response.json().catch(() => null));
    end(response.request(), response.status() >= 400 || [body].flat().some((result) => result?.errors?.length));
  });
  page.on("websocket", (socket) => socket.on("socketerror", () => brokenSockets.push("GET " + new URL(socket.url()).pathname)));
  await page.addInitScript(() => {
    addEventListener("securitypolicyviolation", (event) => console.error("CSP violation:", event.effectiveDirective));
    new PerformanceObserver((list) => {
      for (const { duration } of list.getEntries()) if (duration >= ${FREEZE_MS}) console.debug("Froze for", duration, "ms");
    }).observe({ entryTypes: ["longtask"] });
  });

  const named = (pattern: string) => [...calls.values()].filter(({ name }) => matches(pattern, name));
  /** Gives up quietly: a fix may rightly do away with a request. */
  const until = (isDone: () => boolean, timeout: number) =>
    expect.poll(isDone, { timeout, intervals: [50] }).toBe(true).catch(() => {});

  return {
    /** What to say to the next dialogs: OK, Cancel, or a prompt's text. */
    answer: (...next: (string | boolean)[]) => answers.splice(0, Infinity, ...next),
    /** Whether such a request was made, with at least these fields in its body. */
    sent(wanted: string, fields: object) {
      const [, method, address] = /^(?:([A-Z]+) )?(.*)$/s.exec(wanted)!;
      const has = (actual: unknown, part: unknown): boolean =>
        part instanceof Object ? Object.entries(part).every(([key, value]) => has(Object(actual)[key], value)) : actual === part;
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
      named(pattern).flatMap(({ name, start, end = Date.now() }) => (end - start >= ${SLOW_REQUEST_MS} ? name : [])),
    /** Waits until these requests have been made, and until every recent one has its answer. */
    async settle(...patterns: string[]) {
      await until(() => patterns.every((pattern) => named(pattern).some(({ start }) => start >= stepStart)), 5000);
      await until(() => [...calls.values()].every(({ start, end }) => end ?? start < stepStart), 10_000);
      stepStart = Date.now();
    },
    /** That nothing goes wrong shows only with time: waits for the first sign of trouble, for this long. */
    async observe(timeout: number, ...signs: (() => string[])[]) {
      await until(() => signs.some((sign) => sign().length), timeout);
      await until(() => [...calls.values()].every(({ start, end }) => end ?? start < stepStart), 10_000);
    },
  };
}`;

const OPTIONAL = {
  ...ACTION_HELPERS,
  required: REQUIRED,
  one: ONE,
  pick: PICK,
  ...PAGE_HELPERS,
  setChecked: SET_CHECKED,
  expectResponse: EXPECT_RESPONSE,
  expectRestyled: EXPECT_RESTYLED,
};

/** The helpers that this code calls. */
export function helpersFor(code: string): string {
  const helpers = Object.entries(OPTIONAL);
  // Recorded text that looks like a call adds a helper too many, and does no harm.
  const calledIn = (text: string): typeof helpers => helpers.filter(([name]) => text.includes(`${name}(`));
  const called = calledIn([code, ...calledIn(code).map(([, source]) => source)].join("\n"));
  return [...called.map(([, source]) => source), WATCH].join("\n");
}
