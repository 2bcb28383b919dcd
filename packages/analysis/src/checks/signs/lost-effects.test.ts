import { describe, expect, test } from "vitest";
import { answer, bugOf, judged, label, message, write } from "../../../../../test/support/experiments";
import { click } from "../../../../../test/support/sessions";

const note = "this is wrong";

describe("a step that has stopped sending its write", () => {
  const page = ["Name", "Save"];
  const saving = (...events) =>
    bugOf([
      { page },
      { action: click(0, "Save"), page, events: [...events, write("POST", "/api/people", {})], note },
    ]);

  test("is no repair by itself", () =>
    expect(saving()({ 1: { events: [] } })).toMatchObject(judged("not_fixed", "has stopped sending")));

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

describe("a step that made several writes", () => {
  const page = ["Board"];
  const [removal, first, second] = [
    write("DELETE", "/api/pins/1"),
    write("PUT", "/api/pins/2"),
    write("PUT", "/api/pins/3"),
  ];
  const verify = bugOf([
    { page },
    { action: click(0, "Tidy"), page, events: [removal, first, second], note },
    { action: click(0, "Rename"), page, events: [first] },
  ]);

  test.each([
    ["one fewer of a kind", [removal, first], judged("needs_look")],
    ["none of a kind", [removal], judged("not_fixed", "has stopped sending `PUT /api/pins/2`")],
    ["another kind in its place", [removal, write("PATCH", "/api/pins")], judged("needs_look")],
  ])("and now makes %s", (_what, events, result) => expect(verify({ 1: { events } })).toMatchObject(result));

  test("may leave them to a later step", () =>
    expect(verify({ 1: { events: [removal] }, 2: { events: [first, second] } }).verdict).toBe("needs_look"));
});

describe("a deletion that went ahead after the person's no", () => {
  const question = { ...message("Delete?"), kind: "dialog", answer: { accepted: false } };
  const removal = write("DELETE", "/api/files/7");
  const verify = bugOf([
    { page: ["Files", "Report"] },
    { action: click(0, "Delete"), page: ["Files"], events: [question, removal], note },
  ]);
  const staying = (...events) => ({ 1: { page: ["Files", "Report"], events: [question, ...events] } });

  test.each([
    [[], "not_fixed"],
    ["has=Report", "needs_look"],
  ])("is not repaired by keeping the row on the page, with %j", (written, verdict) =>
    expect(verify(staying(removal), { expect: written })).toMatchObject(
      judged(verdict, "after the person's no"),
    ),
  );

  test.each([
    ["deletes", [removal], judged("fixed")],
    ["tries to delete", [{ ...removal, status: -1, failure: "network" }], judged("fixed")],
    ["sends nothing either", [], judged("not_fixed", "answered with yes")],
  ])("is no longer sent, and a yes %s", (_what, events, result) => {
    const afterYes = { index: 1, step: { events } };
    expect(verify(staying(), { expect: "unsent=DELETE /api/files/*", afterYes })).toMatchObject(result);
  });
});

describe("a step that no longer does anything", () => {
  const showing = (text) => ({ page: ["Shapes", text], pointed: label(text) });
  // A button that goes dead is a new problem in any case.
  const pressOn = (name) => click(0, name, { element: label(name, { selector: `#${name}` }) });
  const after = (...names) =>
    bugOf([
      { page: ["Shapes", "0 chosen"] },
      { action: pressOn(names[0]), page: ["Shapes", "1 chosen"] },
      { action: pressOn(names[1]), ...showing("3 chosen"), note },
    ]);
  const dead = { 2: showing("1 chosen") };

  test("is no repair by itself", () =>
    expect(after("Box", "Oval")(dead)).toMatchObject(
      judged("not_fixed", "step 2 no longer changes anything"),
    ));

  test.each([
    ["a second press", "Box"],
    ["a press on Cancel", "Cancel"],
  ])("may be one if it is %s", (_what, name) => expect(after("Box", name)(dead).verdict).toBe("needs_look"));

  test("may be one if the repair shows before it", () => {
    const run = { 1: { page: ["Shapes", "2 chosen"] }, 2: showing("2 chosen") };
    expect(after("Box", "Oval")(run).verdict).toBe("needs_look");
  });

  test.each([
    [false, judged("not_fixed", "what the canvas shows")],
    [true, judged("needs_look")],
  ])("on a canvas that it still redraws: %s", (redrew, result) => {
    const pointed = label("", { tag: "canvas" });
    const verify = bugOf([
      { page: ["Board"] },
      { action: click(0, "Sync"), page: ["Board", "Synced"], redrew: true, pointed, note },
    ]);
    expect(verify({ 1: { redrew } }, { redrawn: { 1: true } })).toMatchObject(result);
  });
});

test.each([
  [["No results"], judged("not_fixed", "none of the rows")],
  [["Pear"], judged("needs_look")],
])("a list with a wrong row, which is now %j", (rows, result) => {
  const events = [answer({ hits: [{ name: "Pear" }, { name: "Leek" }] })];
  const verify = bugOf([
    { page: ["Fruit"] },
    { action: click(0, "Find"), page: ["Fruit", "Pear", "Leek"], events, note },
  ]);
  expect(verify({ 1: { page: ["Fruit", ...rows] } })).toMatchObject(result);
});
