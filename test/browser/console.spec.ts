import { expect, test } from "../support/test";

test("every level, with structured arguments and the app's own line", async ({ page, record }) => {
  const script = `function run() {
    for (const level of ["debug", "log", "info", "warn", "error"]) console[level]("%s has %d", level, 2, { items: [1] });
    console.assert(false, "never");
    console.log(10n, Symbol("s"), new Map([["k", 1]]), document.body, new Error("outer", { cause: new Error("inner") }));
  }`;
  const printed = [];
  page.on("console", (message) => printed.push(message.type()));
  const session = await record({ script }, () => page.evaluate(() => run()));

  const lines = session.of("console", "console_error");
  expect(lines.slice(0, 5).map(({ message }) => message)).toEqual(
    ["debug", "log", "info", "warn", "error"].map((level) => `${level} has 2 {"items":[1]}`),
  );
  expect(lines[1]).toMatchObject({
    args: ["%s has %d", "log", 2, { items: [1] }],
    source: { file: "app-.js", line: 2 },
  });
  expect(lines[5]).toMatchObject({
    type: "console_error",
    message: "Assertion failed never",
    source: { line: 3 },
  });
  expect(lines[6].args).toEqual([
    "10n",
    "Symbol(s)",
    { "[Map]": [["k", 1]] },
    "<body>",
    { "[Error]": "Error: outer", cause: { "[Error]": "Error: inner" } },
  ]);
  expect(printed).toEqual(["debug", "log", "info", "warning", "error", "assert", "log"]);
});

test("no getter is run, and a proxy that logs causes no recursion", async ({ page, record }) => {
  const session = await record({}, async () => {
    const reads = await page.evaluate(() => {
      let count = 0;
      console.log({
        get counted() {
          return ++count;
        },
        get broken() {
          throw new Error("no");
        },
      });
      console.info(
        new Proxy({ a: 1 }, { ownKeys: (target) => (console.log("trap"), Reflect.ownKeys(target)) }),
      );
      return count;
    });
    expect(reads).toBe(0);
  });
  expect(session.of("console").map(({ message }) => message)).toEqual([
    '{"counted":"[getter]","broken":"[getter]"}',
    '{"a":1}',
  ]);
});

test("uncaught errors and rejections of every kind", async ({ page, record }) => {
  const script = `function fail() {
    const cause = new RangeError("disk full");
    throw new Error("could not save", { cause });
  }
  function rejectAll() {
    for (const reason of [undefined, null, { status: 409 }, new frames[0].TypeError("from a frame")]) Promise.reject(reason);
  }`;
  const session = await record(
    { html: `<iframe></iframe><button onclick="fail()">Fail</button>`, script },
    async () => {
      await page.getByRole("button", { name: "Fail", exact: true }).click();
      await page.evaluate(() => rejectAll());
    },
  );
  expect(session.of("console_error")).toMatchObject([
    {
      origin: "uncaught",
      message: "Error: could not save",
      source: { line: 3 },
      causes: [{ message: "RangeError: disk full", source: { line: 2 } }],
    },
    { origin: "rejection", message: "Rejected with undefined" },
    { message: "Rejected with null" },
    { message: 'Rejected with {"status":409}' },
    { message: "TypeError: from a frame" },
  ]);
});

test("sanitizeError rewrites messages", async ({ page, record }) => {
  const options = `{ sanitizeError: (message) => message.replace(/Ada/g, "someone") }`;
  const session = await record({ options }, () =>
    page.evaluate(() => console.error(new Error("Ada is unknown", { cause: "Ada left" }))),
  );
  expect(session.of("console_error")[0].message).toBe("Error: someone is unknown");
  expect(session.text).not.toContain("Ada");
});

test("CSP violations, long tasks and going offline", async ({ page, record, context }) => {
  const script = `function block() { for (const end = Date.now() + 150; Date.now() < end; ); new Image().src = "data:image/gif,"; }`;
  const headers = { "content-security-policy": "img-src 'self'" };
  const session = await record(
    { script, headers, html: `<button onclick="block()">Block</button>` },
    async () => {
      await page.getByRole("button", { name: "Block" }).click();
      await context.setOffline(true);
      await page.waitForFunction(() => !navigator.onLine);
      await context.setOffline(false);
      await page.waitForFunction(() => navigator.onLine);
    },
  );
  expect(session.of("csp_violation")).toMatchObject([
    { directive: "img-src", blocked: "data", enforced: true },
  ]);
  expect(session.of("long_task").some(({ duration_ms }) => duration_ms >= 140)).toBe(true);
  expect(session.of("connectivity").map(({ online }) => online)).toEqual([false, true]);
});
