import { expect, test } from "vitest";
import { filesOf, inMemory } from "../../../../../test/support/inputs";
import { buildReport, readSession } from "../..";

const read = (files) => readSession(inMemory(files));

/** A cluster of unknown size at 7 s, with blocks at 0 and 1 s. */
const WEBM = Buffer.from("1f43b67501ffffffffffffff" + "e7821b58" + "a38481000080" + "a3848103e880", "hex");
const press = (t, tag, text) => ({
  t,
  type: "click",
  component: "Cart",
  element: { tag, text, id: null, selector: tag },
});
const riffrec = {
  "session.json": JSON.stringify({
    url: "http://localhost/done",
    react_version: "19.0.0",
    browser: "Firefox/140",
    started_at: "2026-03-01T10:00:00.000Z",
    duration_seconds: 10,
  }),
  "events.json": JSON.stringify({
    schema_version: "1.0.0",
    session_id: "one",
    events: [
      press(3, "form", "hunter2Pay"),
      {
        t: 4.5,
        type: "network_request",
        url: "/pay?password=hunter2",
        method: "POST",
        status: -1,
        duration_ms: 1000,
      },
      {
        t: 5,
        type: "console_error",
        message: 'Failed {"token":"hunter2"}',
        stack: "Error\n    at pay (http://localhost/a.js:3:4)",
      },
      {
        t: 6,
        type: "navigation",
        from: "http://localhost/cart",
        to: "http://localhost/done#access_token=hunter2",
      },
      { t: 7, type: "later", password: "hunter2" },
      press(9, "button", "Stop and save"),
    ],
  }),
  "context.json": JSON.stringify({ page_title: "Shop", final_url: "http://localhost/?token=hunter2" }),
  "notes.md": "Paying is broken",
  "recording.webm": WEBM,
};

test("riffrec's times become seek times, its requests start when they started, and its leaks are scrubbed", async () => {
  const { session, extra, replaced } = await read(riffrec);
  expect(session.info).toMatchObject({
    title: "Shop",
    url: "http://localhost/cart",
    started_at: "2026-03-01T10:00:02.000Z",
    duration_seconds: 8,
  });
  expect(session.events).toMatchObject([
    { type: "click", t: 1, element: { components: ["Cart"] } },
    { type: "network_request", t: 1.5, url: "http://localhost/pay?password=[redacted]", failure: "network" },
    { type: "console_error", t: 3, frames: [{ function: "pay", line: 3 }] },
    { type: "navigation", t: 4 },
    { type: "riffrec", t: 5, original: { type: "later" } },
  ]);
  expect(session.remarks).toMatchObject([{ text: "Paying is broken" }]);
  expect(JSON.stringify(session) + Buffer.concat(Object.values(extra))).not.toContain("hunter2");
  expect(replaced).toEqual(["session.json", "events.json", "context.json", "notes.md"]);
  expect((await read(filesOf(session))).session).toEqual(session);
});

test("a riffrec session has the same id without its media", async () => {
  const { "recording.webm": _, ...bare } = riffrec;
  expect((await read(bare)).session.info.id).toBe((await read(riffrec)).session.info.id);
});

const marker = (t, id, more) => ({ t, selector: `#${id}`, tag: "p", text: id, ...more });
const markers = [
  marker(1000, "logo"),
  marker(2000, "price", { screenshot: "data:image/png;base64,AQID" }),
  marker(9000, "total", { screenshot: "[stripped]" }),
];
const report = {
  version: "1",
  recordedAt: Date.UTC(2026, 2, 1, 10, 0, 20),
  duration: 20_000,
  url: "https://shop.test/?token=hunter2",
  title: "Shop",
  markers,
  segments: [
    { t: 3500, text: "make this bigger" },
    { t: 10_000, text: "two read" },
    { t: 15_000, text: "deleted words" },
  ],
  comments: [
    { t: 1000, text: "make this bigger", marker: markers[0], edited: false },
    { t: 2000, text: "", marker: markers[1], edited: false },
    { t: 9000, text: "too red", marker: markers[2], edited: true },
  ],
};
const tape = { format: "tape", version: "1", report };

test("a tape's speech is paired again, and its edits and deletions stand", async () => {
  const { session, extra } = await read({ "a.tape.json": JSON.stringify(tape) });
  expect(session.remarks).toMatchObject([
    {
      text: "make this bigger",
      elements: [{ selector: "#price" }],
      screenshots: { element: "screenshots/002-element.png" },
    },
    { text: "too red", t: 9, elements: [{ selector: "#total" }] },
  ]);
  expect(extra).toEqual({ "screenshots/002-element.png": Uint8Array.of(1, 2, 3) });
  expect(session.info.started_at).toBe("2026-03-01T10:00:00.000Z");
  expect(JSON.stringify(session) + buildReport(session)).not.toContain("hunter2");
  expect((await read({ "export.json": JSON.stringify(report) })).session).toEqual(session);
  expect((await read(filesOf(session))).session).toEqual(session);
});

test.each([
  ["later than 1", JSON.stringify({ ...tape, version: "2" })],
  ["not a usetapeui tape", "{}"],
  ["cut short", JSON.stringify(tape).slice(0, 200)],
])("refuses a tape: %s", async (reason, text) => {
  await expect(read({ "a.tape.json": text })).rejects.toThrow(reason);
});
