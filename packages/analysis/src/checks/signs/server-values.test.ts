import { describe, expect, test } from "vitest";
import { answer, bugOf, judged, label, write } from "../../../../../test/support/experiments";
import { click, element } from "../../../../../test/support/sessions";

const showing = (text) => ({ page: ["Parcel", text], pointed: label(text) });
const note = "this is wrong";

describe("a choice that the server did not save", () => {
  const chosen = (events, text = "Express") =>
    bugOf([
      { page: ["Parcel", "Standard"], events: [answer({ shipping: "standard" })] },
      { action: click(0, text), page: ["Parcel", "Standard", "Save"] },
      { action: { ...click(0, "Save"), element: element("Save") }, ...showing("Standard"), events, note },
    ]);
  const save = write("PUT", "/api/parcel", { shiping: "express" });
  const verify = chosen([save, answer({ shipping: "standard" })]);

  test.each([[[]], [[{ text: "Express" }]]])("is not repaired by showing it, with %j", (written) =>
    expect(verify({ 2: showing("Express") }, { expect: written })).toMatchObject(
      judged("not_fixed", "the server still answers `standard`"),
    ),
  );

  test("is repaired when a live server answers otherwise", () => {
    const events = [save, { ...answer({ shipping: "express" }), by: "server" }];
    expect(verify({ 2: { ...showing("Express"), events } }, { expect: "text=Express" }).verdict).toBe(
      "fixed",
    );
  });

  test.each([
    ["has saved it", [save, answer({ shipping: "express", previous: "standard" })]],
    ["was not asked again", [save]],
  ])("showing it is the repair if the server %s", (_what, events) =>
    expect(chosen(events)({ 2: showing("Express") }, { expect: "text=Express" }).verdict).toBe("fixed"),
  );
});

test.each([
  ["Mar 19, 2025", "2025-03-20", "Mar 2025", "not_fixed"],
  ["Mar 19, 2025", "2025-03-20", "about Mar 19, 2025", "not_fixed"],
  ["Mar 19, 2025", "2025-03-20", "Mar 20, 2025", "needs_look"],
  ["2025-3-19", "2025-03-20T02:10:00Z", "Mar 19, 2025", "needs_look"],
  ["$1,517.00", 151650, "$1,517", "not_fixed"],
  ["$1,517.00", 151650, "$3,033.00", "needs_look"],
])("%j was a little off from %j, and %j is %s", (before, value, after, verdict) => {
  const verify = bugOf([{ ...showing(before), events: [answer({ value })], note }]);
  expect(verify({ 0: showing(after) }).verdict).toBe(verdict);
});

test.each([
  ["34 boxes", { total: 34 }, "33 boxes", note, "needs_look"],
  ["34 boxes", { total: 34, open: 33 }, "33 boxes", note, "fixed"],
  ["34 boxes", { total: 34 }, "33 boxes", "this should be 33", "fixed"],
  ["$34.00", { price: 34 }, "$68.00", note, "fixed"],
])("%j came from %j, and now reads %j after %j", (before, data, after, note, verdict) => {
  const verify = bugOf([{ ...showing(before), events: [answer(data)], note }]);
  const written = note.includes("should") ? [] : { text: after };
  expect(verify({ 0: showing(after) }, { expect: written }).verdict).toBe(verdict);
});

test("a count that no longer is the server's needs an expectation to be looked at", () => {
  const verify = bugOf([{ ...showing("34 boxes"), events: [answer({ total: 34 })], note }]);
  expect(verify({ 0: showing("33 boxes") })).toMatchObject(judged("not_fixed", "still answers `34`"));
});
