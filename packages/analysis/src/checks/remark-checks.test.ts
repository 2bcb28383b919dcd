import { describe, expect, test } from "vitest";
import { bugOf, judged, label, message, write } from "../../../../test/support/experiments";
import { click, element } from "../../../../test/support/sessions";

describe.each(["can hardly see these", "I can barely read this", "these look off"])("after %j", (note) => {
  const faint = (ratio, color) =>
    label("Due today", { styles: { color }, contrast: ratio && { ratio, required: 4.5 } });
  const verify = bugOf([{ page: ["Tasks", "Due today"], pointed: faint(1.21, "#eee"), note }]);

  test.each([
    ["the same contrast", {}],
    ["a contrast of 1.47", { pointed: faint(1.47, "#ddd") }],
    ["an emptied element", { page: ["Tasks"], pointed: label("") }],
    ["a removed element", { page: ["Tasks"], pointed: undefined }],
  ])("%s is no repair", (_what, step) => expect(verify({ 0: step }).verdict).toBe("not_fixed"));

  test("enough contrast is one, which only a note about legibility proves", () =>
    expect(verify({ 0: { pointed: faint(undefined, "#333") } }).verdict).toBe(
      note.includes("off") ? "needs_look" : "fixed",
    ));
});

describe("after a note on a label that is cut off", () => {
  const wide = (width, isClipped) =>
    label("Quarterly report", {
      box: { x: 0, y: 0, width, height: 30 },
      styles: { width: `${width}px` },
      obscured: isClipped ? { how: "clipped", by: "span.label" } : undefined,
    });
  const verify = bugOf([{ page: ["Quarterly report"], pointed: wide(40, true), note: "these are cut off" }]);

  test.each([
    [44, true, judged("not_fixed")],
    [80, true, judged("not_fixed", "still clipped")],
    [160, false, judged("needs_look")],
  ])("%d pixels, clipped: %s", (width, isClipped, result) =>
    expect(verify({ 0: { pointed: wide(width, isClipped) } })).toMatchObject(result),
  );
});

describe("after a note that what was posted is not there", () => {
  const page = ["Comments", "First!"];
  const verify = bugOf([
    { page },
    {
      action: { type: "input", end_t: 11, element: element("Comment", { tag: "input" }), value: "Nice mug" },
      page,
    },
    {
      action: click(0, "Post"),
      page,
      events: [write("POST", "/api/comments", { text: "Nice mug" })],
      note: "I posted it but it's not here",
    },
  ]);

  test.each([
    ["Posted!", judged("not_fixed", "`Nice mug` was typed and sent")],
    ["Nice mug", judged("needs_look")],
  ])("the page now shows %j", (line, result) =>
    expect(verify({ 2: { page: [...page, line] } })).toMatchObject(result),
  );
});

test("an amount that was typed and sent need not be on the page", () => {
  const page = ["3,200 litres"];
  const verify = bugOf([
    { page },
    {
      action: { type: "input", end_t: 11, element: element("Litres", { tag: "input" }), value: "1200" },
      page,
    },
    {
      action: click(0, "Add"),
      page,
      events: [write("POST", "/api/deliveries", { litres: 1200 })],
      note: "nothing moved",
    },
  ]);
  expect(verify({ 2: { page: ["4,400 litres"] } }).verdict).toBe("needs_look");
});

describe("after a note that a button does nothing", () => {
  const page = ["Add", "Your cart is empty"];
  const verify = bugOf([
    { page },
    { action: click(0, "Add"), page, pointed: element("Add"), note: "this does nothing" },
  ]);

  test.each([
    ["still nothing", {}, "not_fixed"],
    ["a line elsewhere", { page: ["Add", "1 item"] }, "needs_look"],
    ["a message", { events: [message("Added")] }, "needs_look"],
    ["a write", { events: [write("POST", "/api/cart", { id: 1 })] }, "needs_look"],
  ])("%s", (_what, step, verdict) => expect(verify({ 1: step }).verdict).toBe(verdict));

  test("an expectation about that other place proves it", () => {
    const expectation = { has: "1 item", in: "page" };
    expect(verify({ 1: { page: ["Add", "1 item"] } }, { expect: expectation }).verdict).toBe("fixed");
  });
});

describe("after a note that says what it should be", () => {
  const showing = (text) => ({ page: ["Order 7", text], pointed: label(text) });
  const verify = bugOf([{ ...showing("Pending"), note: "this should be Paid" }]);

  test.each([
    ["Paid", "fixed"],
    ["Unpaid", "not_fixed"],
    ["Not paid", "needs_look"],
  ])("%j is %s", (text, verdict) => expect(verify({ 0: showing(text) }).verdict).toBe(verdict));
});

test("a change elsewhere does not answer a note on a text", () => {
  const verify = bugOf([{ page: ["Cart", "$5"], pointed: label("$5"), note: "this is wrong" }]);
  expect(verify({ 0: { page: ["Basket", "$5"] } })).toMatchObject(judged("not_fixed", "unchanged"));
});

test.each([
  [false, "not_fixed"],
  [true, "needs_look"],
])("a canvas with other pixels: %s", (isRedrawn, verdict) => {
  const verify = bugOf([{ page: ["Board"], pointed: label("", { tag: "canvas" }), note: "this is wrong" }]);
  expect(verify({}, { redrawn: { 1: isRedrawn } }).verdict).toBe(verdict);
});

test.each([
  ["its neighbour takes its place", ["Page 1", "Open"], "Page 1", "not_fixed"],
  ["it reads as another text does", ["Open", "Page 1", "Open"], "Open", "needs_look"],
])("a value that was objected to, when %s", (_what, page, text, verdict) => {
  const verify = bugOf([
    { page: ["34 old orders", "Page 1", "Open"], pointed: label("34 old orders"), note: "this seems off" },
  ]);
  expect(verify({ 0: { page, pointed: label(text) } }).verdict).toBe(verdict);
});
