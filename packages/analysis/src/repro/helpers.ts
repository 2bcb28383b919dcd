import { FREEZE_MS, SLOW_REQUEST_MS } from "../problems";
import { ACTION_HELPERS } from "./action-helpers";

// The source of what a generated test calls. It goes at the foot of the test, which so needs nothing but Playwright.

const REQUIRED = `
/** Values that were kept out of the recording. */
function required<Name extends string>(...names: Name[]) {
  const unset = names.filter((name) => process.env[name] === undefined);
  if (unset.length) throw new Error("Set " + unset.join(" and ") + ": the recording does not hold what was entered.");
  return process.env as Record<Name, string>;
}`;

const ONE = String.raw`
/** Of several elements with one name, the one beside the recorded text, or else in the recorded place. */
async function one(named: Locator, { recorded, near }: { recorded: Locator; near?: string }) {
  await named.first().waitFor({ timeout: 5000 }).catch(() => {});
  const count = await named.count();
  if (count < 2) return count ? named : recorded;
  const beside = await named.evaluateAll((elements, near) => {
    const bare = (text?: string | null) => (text ?? "").replace(/\s/g, "");
    return elements.flatMap((element, index) => {
      let around = element.parentElement;
      while (around && bare(around.textContent) === bare(element.textContent)) around = around.parentElement;
      return near && bare(around?.textContent).startsWith(bare(near)) ? [index] : [];
    });
  }, near);
  return beside.length === 1 ? named.nth(beside[0]!) : named.and(recorded);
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

/** Notes what goes wrong in the page. */
async function watch(page: Page) {
  const seen = { uncaught: [] as string[], logged: [] as string[], freezes: [] as string[] };
  const calls = new Map<Request, { name: string; start: number; end?: number; failed?: boolean }>();
  const brokenSockets: string[] = [];
  let stepStart = 0;
  const end = (request: Request, failed: boolean) => Object.assign(calls.get(request) ?? {}, { end: Date.now(), failed });

  page.on("dialog", (dialog) => dialog.accept());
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
  setChecked: SET_CHECKED,
  expectResponse: EXPECT_RESPONSE,
  expectRestyled: EXPECT_RESTYLED,
};

/** The helpers that this code calls. */
export function helpersFor(code: string): string {
  const called = Object.entries(OPTIONAL).filter(
    ([name]) => code.includes(`await ${name}(`) || code.includes(`= ${name}(`),
  );
  return [...called.map(([, source]) => source), WATCH].join("\n");
}
