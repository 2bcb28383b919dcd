import { describe, expect, test } from "vitest";
import { bugOf, judged, label, message, write } from "../../../../test/support/experiments";
import { click } from "../../../../test/support/sessions";

const note = "this is wrong";

test.each([
  ["the same data", [1, 2], [], "not_fixed"],
  ["other data", [1, 3], [], "needs_look"],
  ["the same data, and an expectation", [1, 2], { text: "Some chosen" }, "fixed"],
])("a count that is put into words, with %s", (_what, held, written, verdict) => {
  const showing = (text) => ({ page: ["Files", text], pointed: label(text) });
  const verify = bugOf([{ ...showing("3 chosen"), held: [1, 2], note }]);
  expect(verify({ 0: { ...showing("Some chosen"), held } }, { expect: written }).verdict).toBe(verdict);
});

describe("a step that has stopped sending its write", () => {
  const page = ["Name", "Save"];
  const saving = (...events) =>
    bugOf([
      { page },
      { action: click(0, "Save"), page, events: [...events, write("POST", "/api/people", {})], note },
    ]);

  test("is no repair by itself", () =>
    expect(saving()({ 1: { events: [] } })).toMatchObject(judged("not_fixed", "--expect unsent=")));

  test("is one if an expectation says so", () =>
    expect(saving()({ 1: { events: [] } }, { expect: "unsent=POST /api/people" }).verdict).toBe("fixed"));

  test("may be one if the page says why", () =>
    expect(saving()({ 1: { events: [message("Enter a name")] } }).verdict).toBe("needs_look"));

  test("may be one if the button is Cancel", () => {
    const events = [write("POST", "/api/people", {})];
    const verify = bugOf([{ page }, { action: click(0, "Cancel"), page: ["People"], events, note }]);
    expect(verify({ 1: { events: [] } }).verdict).toBe("needs_look");
  });

  test("may be one if the person had called it off", () => {
    const question = { ...message("Save?"), kind: "dialog", answer: { accepted: false } };
    expect(saving(question)({ 1: { events: [question] } }).verdict).toBe("needs_look");
  });
});

test.each([
  ["a reworded banner", "Unsaved draft", "Go on", [1], "needs_look"],
  ["a banner whose draft is gone", "Unsaved draft", "Saved", [2], "fixed"],
  ["a broken value", "NaN", "4", [1], "fixed"],
  ["a row that is filtered out", "Ada | archived", "Bo | active", [1], "fixed"],
])("`lacks` after %s", (_what, before, after, held, verdict) => {
  const verify = bugOf([{ page: ["Orders", "New", before], held: [1], note }]);
  const lacks = before.split(" | ")[0];
  expect(verify({ 0: { page: ["Orders", "New", after], held } }, { expect: { lacks } }).verdict).toBe(
    verdict,
  );
});
