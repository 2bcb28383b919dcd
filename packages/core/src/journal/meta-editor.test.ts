import { expect, test } from "vitest";
import { editMeta } from "./meta-editor";

const TALLIES = { events: 0, errors: 0, failedRequests: 0, screenshots: 0 };

function open(more = {}) {
  const meta = {
    state: "open",
    nextId: 1,
    counts: { ...TALLIES },
    segments: [],
    omissions: [],
    info: { title: "Cart" },
    ...more,
  };
  return { meta, edit: editMeta(meta) };
}

test("an omission is noted once, adds up, and goes when its tally falls to zero", () => {
  const { meta, edit } = open();
  for (const count of [2, 3]) edit.noteOmission("events", "too many", count);
  for (const what of ["screen", "screen"]) edit.noteOmission(what, "refused");
  expect(meta.omissions).toEqual([
    { what: "events", why: "too many", count: 5 },
    { what: "screen", why: "refused" },
  ]);
  edit.noteOmission("events", "too many", -5);
  expect(meta.omissions).toEqual([{ what: "screen", why: "refused" }]);
});

test("a checkpoint puts back all that a review changes", () => {
  const { meta, edit } = open();
  edit.count("errors");
  const before = structuredClone(meta);
  const restore = edit.checkpoint();
  edit.erase(["event 1"]);
  edit.orderRemarks([2, 1]);
  edit.describe({ title: "Other" });
  edit.noteOmission("events", "deleted in review", 1);
  expect(edit.count("errors", -2)).toBe(0);
  restore();
  expect(meta).toEqual(before);
});

test("a replay buffer forgets what came before a mark, and its segments keep their indexes", () => {
  const { meta, edit } = open({ buffer: { seconds: 10, marks: [], droppedSegments: 0 } });
  const markNow = (t, segment) => {
    const { counts, omissions, bodySize } = meta;
    edit.addMark({ t, segment, omissions, bodySize, tallies: { ...counts }, place: { title: `At ${t}` } });
  };
  for (const [segment, t] of [0, 5].entries()) {
    markNow(t, segment);
    edit.addSegment("screen", "video/webm", t);
    edit.count("errors");
    edit.addBodySize(100);
    edit.noteOmission("events", "too many", 4);
  }
  edit.dropBefore(meta.buffer.marks[1]);
  edit.extendSegment(0, 7);
  edit.extendSegment(1, 9);
  expect(meta).toMatchObject({
    counts: { errors: 1 },
    bodySize: 100,
    omissions: [{ count: 4 }],
    segments: [{ start: 5, end: 9 }],
    info: { title: "At 5" },
  });
  expect(edit.addSegment("screen", "video/webm", 10)).toBe(2);
});

test("only a session that was never stopped counts as recovered", () => {
  const sessions = [open(), open({ state: "stopped" })];
  for (const { edit } of sessions) edit.markRecovered();
  expect(sessions.map(({ meta }) => meta.recovered)).toEqual([true, false]);
});
