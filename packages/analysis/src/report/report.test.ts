import { expect, test } from "vitest";
import { click, element, request, sessionOf, source, thrown } from "../../../../test/support/sessions";
import { estimateTokens } from "../text/markdown";
import { buildReport } from "./report";

const section = (report, heading) => report.split(/^## /m).find((part) => part.startsWith(heading));
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

test("an error after thirty harmless clicks leads the report", () => {
  const report = buildReport(
    sessionOf([
      ...times(30, (index) => click(index * 2, `Tab ${index}`)),
      request(3, "/logo.png", 404, { initiator: "resource" }),
      click(70, "Apply", { element: element("Apply", { source: source("src/Form.tsx", 27) }) }),
      thrown(70.1, "TypeError: no percent", { source: source("src/coupon.ts", 18) }),
    ]),
  );
  expect(section(report, "Start here")).toMatch(
    /^Start here\n1\. src\/coupon.ts:18: threw after step 31\n2\. src\/Form.tsx:27/,
  );
  expect(section(report, "Problems")).toMatch(/^Problems\n1\. 1:10 \(step 31\) Click `Apply`/);
  expect(section(report, "Steps")).toContain("Step 31");
});

test("a late response and its error stay with the click that asked for it", () => {
  const report = buildReport(
    sessionOf([
      click(1, "Pay"),
      request(1.01, "/api/pay", 500, { duration_ms: 8000 }),
      click(4, "Help"),
      thrown(9.05, "Error: not paid"),
    ]),
  );
  expect(report).toContain("1 problem");
  expect(section(report, "Problems")).toMatch(/Click `Pay`\n.*gave 500.*\n.*then uncaught `Error: not paid`/);
});

test("repeats are folded, and dev tooling and aborts are no problem", () => {
  const report = buildReport(
    sessionOf([
      ...times(20, (index) => request(index * 5, `/api/poll/${index}`, 503)),
      request(2, "/@vite/client", 404),
      request(3, "/api/search", -1, { failure: "aborted" }),
      thrown(4, "[vite] failed to connect"),
    ]),
  );
  expect(report).toContain("1 problem");
  expect(report).toContain("the same happened 19 more times");
  expect(report).toContain("2 from dev tooling are left out");
});

test("a click is dead only when nothing at all followed", () => {
  const quiet = { page_changed: false };
  const report = buildReport(
    sessionOf([
      click(1, "Print", quiet),
      click(5, "Track", quiet),
      request(5.1, "/api/track", 204),
      click(7, "Sort", { ...quiet, page_changes: ["a", "b"].map((after) => ({ after, moved: true })) }),
      click(10, "Prose", { ...quiet, element: element("Prose", { pressable: undefined }) }),
    ]),
  );
  expect(report.match(/Dead click: `\w+`/g)).toEqual(["Dead click: `Print`"]);
});

test("only a step that was read in full is said to have changed nothing", () => {
  const reportOf = (changes) => {
    const session = sessionOf([
      click(1, "Save", changes),
      request(1.1, "/api/cart", 200, { method: "POST" }),
    ]);
    session.info.consent.app_data = true;
    return buildReport(session);
  };
  expect(reportOf({ page_changes: [] })).toContain("no text on the page changed");
  expect(reportOf({ page_changes: [], changes_left_out: true })).not.toMatch(/no text|not read/);
  expect(reportOf({})).toContain("its own changes were not read");
});

test("a huge session stays under 8,000 tokens, and says what it left out", () => {
  const word = (index) => index.toString(26).replace(/\d/g, (digit) => "qrstuvwxyz"[digit]);
  const report = buildReport(
    sessionOf(
      times(2000, (index) => [
        click(index * 5, `Row ${index}`),
        thrown(index * 5 + 0.1, `${word(index)} ${"誤".repeat(5000)}`),
      ]).flat(),
      { remarks: times(300, (index) => ({ t: index, text: "😀".repeat(900) })) },
    ),
  );
  expect(estimateTokens(report)).toBeLessThanOrEqual(8000);
  expect(report).toMatch(/\d+ more problems left out; see events.json/);
  expect(report).toMatch(/\d+ more remarks left out; see remarks.json/);
  expect(report.isWellFormed()).toBe(true);
});

test("a rejection is told with the write that answered 200 with an error code, and not with the GET after it", () => {
  const post = { method: "POST", duration_ms: 20, request_body: '{"id":7}', response_body: '{"code":4001}' };
  const frame = { function: null, file: "src/save.ts", line: 3, column: 1, confidence: "exact" };
  const report = buildReport(
    sessionOf([
      click(1, "Save"),
      request(1.01, "/api/save", 200, post),
      request(1.04, "/api/me", 200, { method: "GET", duration_ms: 5 }),
      thrown(1.1, "Error: refused", { frames: [{ ...frame, line: 9 }, frame, frame, frame] }),
    ]),
  );
  expect(section(report, "Problems")).toMatch(
    /`POST \/api\/save` `\{id: 7\}` gave 200.*`\{code: 4001\}`\n.*refused/,
  );
  expect(section(report, "Problems")).toContain("called from src/save.ts:3\n");
  expect(section(report, "Problems")).not.toContain("/api/me");
});

test("a remark leads ahead of a freeze, and a request by its caller past the HTTP wrapper", () => {
  const session = sessionOf([
    click(1, "Open", { element: element("Open", { source: source("src/Open.tsx", 2) }) }),
    { type: "long_task", t: 1.1, duration_ms: 1500 },
    ...times(4, (index) => click(5 + index, `Tab ${index}`)),
    request(8.1, "/api/lines", 200, {
      method: "POST",
      source: source("src/http.ts", 8),
      callers: [source("src/orders/api.ts", 21)],
    }),
  ]);
  const elements = [element("$9.00", { source: source("src/Total.tsx", 12) })];
  const report = buildReport({
    ...session,
    remarks: [{ id: 99, t: 10, text: "this is wrong", via: "typed", elements }],
  });
  expect(section(report, "Start here").match(/src\/\S+?:\d+/g)).toEqual([
    "src/Total.tsx:12",
    "src/orders/api.ts:21",
    "src/http.ts:8",
    "src/Open.tsx:2",
  ]);
});

test("a quick answer has no time, another port no host, and a step long after the last remark no changes", () => {
  const changing = (t, after) => click(t, after, { page_changes: [{ before: "old", after }] });
  const events = [
    changing(1, "first"),
    request(1.1, "", 200, { url: "http://localhost:3000/api/quick" }),
    request(1.2, "", 200, { url: "http://127.0.0.1:3000/api/slow", duration_ms: 900 }),
    changing(10, "next"),
    changing(15, "late"),
  ];
  const steps = section(buildReport(sessionOf(events, { remarks: [{ t: 5, text: "wrong" }] })), "Steps");
  expect(steps).toContain(
    "`GET :3000/api/quick` gave 200; `GET http://127.0.0.1:3000/api/slow` gave 200 in 900 ms",
  );
  expect(steps.match(/(?<=`old` → `)\w+/g)).toEqual(["first", "next"]);
  expect(steps).toContain("Click `late`");
  expect(buildReport(sessionOf(events, { remarks: [{ t: 0, text: "watch" }] }))).toContain("`old` → `late`");
});

test("what a socket fed during a step is told apart from the step's own changes", () => {
  const fed_changes = [{ kind: "store", owner: "board", path: "x", before: 560, after: 520 }];
  const session = sessionOf([click(1, "Invite", { page_changes: [], state_changes: [], fed_changes })], {
    remarks: [{ t: 3, text: "why is it here", elements: [] }],
  });
  expect(buildReport(session)).toContain(
    "meanwhile a socket or poll changed the state of store board: `x` `560` → `520`",
  );
});
