import { expect, test, vi } from "vitest";
import { click, request, sessionOf } from "../../../../test/support/sessions";
import { withWholeBodies } from "../../../format/src/bodies";
import { createRedactor } from "../../../redact/src/redactor";
import { editMeta } from "../journal/meta-editor";
import { createAppDataGuard } from "./app-data";
import { fitBodies } from "./body-budget";

const SIZE = 10_000;
const poll = (t, letter, size = SIZE) => request(t, "/poll", 200, { response_body: letter.repeat(size) });
const eventsOf = (...events) => sessionOf(events).events;
const wholeAt = (events) =>
  withWholeBodies(events).flatMap(({ t, response_body }) => (response_body.endsWith("…") ? [] : t));

test("equal bodies are stored once, on the newest, and all come back", () => {
  const given = eventsOf(poll(1, "a"), poll(2, "b"), poll(3, "a"), poll(4, "a"));
  const { events, size, cut } = fitBodies(given, [], 2 * SIZE);
  expect([size, cut]).toEqual([2 * SIZE, 0]);
  expect(events.map(({ same_body_as }) => same_body_as)).toEqual([4, undefined, 4, undefined]);
  expect(withWholeBodies(events)).toEqual(given);
});

test("a body that moves on to a newer event at each fitting is still found from the oldest", () => {
  const given = eventsOf(poll(1, "a"), poll(2, "a"), poll(3, "a"));
  const first = fitBodies(given.slice(0, 2), [], SIZE).events;
  expect(withWholeBodies(fitBodies([...first, given[2]], [], SIZE).events)).toEqual(given);
});

const POLLS = eventsOf(poll(0, "a"), poll(10, "b"), poll(30, "c"), poll(50, "d"), poll(70, "e"));

test.each([
  ["nothing is cut while all fit", [], 5, [0, 10, 30, 50, 70]],
  ["the oldest go first, but for those from the start", [], 3.5, [0, 50, 70]],
  ["one shortly before a remark outlasts newer ones", [15], 3.5, [0, 10, 70]],
  ["one after a remark, or long before it, does not", [9, 25], 3.5, [0, 50, 70]],
  ["at last those go too, oldest first", [15, 35], 1.5, [30]],
])("%s", (_rule, remarkTimes, bodies, whole) => {
  const { events, size, cut } = fitBodies(POLLS, remarkTimes, bodies * SIZE);
  expect([wholeAt(events), cut]).toEqual([whole, POLLS.length - whole.length]);
  expect(size).toBe(events.reduce((sum, { response_body }) => sum + response_body.length, 0));
  expect(size).toBeLessThanOrEqual(bodies * SIZE);
});

test("a body near a remark is kept although a later event holds it", () => {
  const given = eventsOf(poll(10, "a"), poll(30, "a"), poll(50, "b"), poll(70, "c"));
  expect(wholeAt(fitBodies(given, [12], 2.5 * SIZE).events)).toEqual([10, 30, 70]);
});

test("a cut shortens both texts and drops the bytes, and other events stay the same objects", () => {
  const given = eventsOf(
    request(1, "/a", 200, { request_body: "a".repeat(SIZE), response_body: "b".repeat(SIZE) }),
    request(2, "/b", 200, { response_bytes: "c".repeat(SIZE) }),
    poll(3, "d", 1000),
    click(4, "Go"),
  );
  const { events } = fitBodies(given, [], 0);
  expect(events[0].request_body).toMatch(/^a{500,512}…$/);
  expect(events[0].response_body).toMatch(/^b{500,512}…$/);
  expect(events[1]).not.toHaveProperty("response_bytes");
  expect(events.map((event, index) => event === given[index])).toEqual([false, false, true, true]);
});

test("bodies are cut, and that is noted, once the session has 10 MB of them", async () => {
  const meta = { nextId: 1, counts: {}, info: { consent: { app_data: true } } };
  const stored = new Map();
  const put = (_kind, id, event) => stored.set(id, event);
  const noteOmission = vi.fn();
  const journal = { meta, edit: editMeta(meta), put, read: async () => [] };
  const guard = createAppDataGuard(journal, createRedactor({}), noteOmission);
  const polls = eventsOf(...[..."abcdefghijk"].map((letter, index) => poll(index + 1, letter, 1024 * 1024)));

  for (const event of polls) {
    expect(noteOmission).not.toHaveBeenCalled();
    stored.set(event.id, event);
    guard.follow(event.id, event);
    await guard.revise();
  }
  expect(wholeAt([...stored.values()])).toEqual([5, 6, 7, 8, 9, 10, 11]);
  expect(noteOmission.mock.calls).toEqual([["bodies", expect.stringContaining("10 MB"), 4]]);
  expect(meta.bodySize).toBeLessThan(8 * 1024 * 1024);
});
