import { describe, expect, test } from "vitest";
import { bugOf, judged, label, message, write } from "../../../../test/support/experiments";
import { click, request } from "../../../../test/support/sessions";

describe("a repaired formatter", () => {
  const body = { invoices: [{ cents: 4250 }, { cents: 120_575 }], fee: 9950 };
  const events = [request(0, "/api/invoices", 200, { response_body: JSON.stringify(body) })];
  const verify = bugOf([
    { page: ["Bills", "$43.00"], events, pointed: label("$43.00"), note: "this is wrong" },
    { action: click(0, "Next"), page: ["Bills", "$1,206.00", "Fee $100.00"] },
  ]);
  const first = { page: ["Bills", "$42.50"], pointed: label("$42.50") };

  test.each([
    ["mends the same field in a later step", ["$1,205.75", "Fee $100.00"], judged("fixed")],
    ["makes up a later value", ["$1,207.00", "Fee $100.00"], judged("needs_look", "$1,207.00")],
    ["shows another row's value", ["$42.50", "Fee $100.00"], judged("needs_look", "$1,206.00")],
    ["changes another field", ["$1,205.75", "Fee $99.50"], judged("needs_look", "Fee")],
    ["changes the words too", ["Refund $1,205.75", "Fee $100.00"], judged("needs_look", "Refund")],
  ])("that %s", (_what, lines, result) =>
    expect(verify({ 0: first, 1: { page: ["Bills", ...lines] } }, { expect: "text=$42.50" })).toMatchObject(
      result,
    ),
  );
});

test.each([
  ["Comments (2)", "Due $5", "fixed"],
  ["Comments (0)", "Due $5", "needs_look"],
  ["Comments (2)", "Due $6", "needs_look"],
])("on a live server's data, a later write that leads to %s and %s is %s", (count, due, verdict) => {
  const post = write("POST", "/api/comments", { text: "Hi" });
  const verify = bugOf([
    { page: ["Open", "Comments (0)"], pointed: label("Open"), note: "this is wrong" },
    { action: click(0, "Post"), page: ["Open", "Comments (1)", "Due $5"], events: [post] },
  ]);
  const run = {
    0: { page: ["Paid", "Comments (0)"], pointed: label("Paid") },
    1: {
      page: ["Paid", count, due],
      events: [
        { ...post, by: "server" },
        { ...request(0, "/api/comments", 200), by: "server" },
      ],
    },
  };
  expect(verify(run, { expect: "text=Paid" }).verdict).toBe(verdict);
});

test("what is to be gone has not gone if the page went with it", () => {
  const verify = bugOf([
    { page: ["Cart", "Mug", "Bowl", "$NaN"], pointed: label("$NaN"), note: "this is wrong" },
  ]);
  const run = { 0: { page: ["Something went wrong"], pointed: undefined } };
  expect(verify(run, { expect: { lacks: "NaN", in: "page" } })).toMatchObject(
    judged("needs_look", "most of the page"),
  );
});

test("a text that is only still in its field has not been posted", () => {
  const typing = { type: "input", end_t: 11, element: label("Comment", { tag: "input" }), value: "Nice mug" };
  const typed = ["Comments", "[Nice mug]"];
  const verify = bugOf([
    { page: ["Comments", "[]"] },
    { action: typing, page: typed },
    {
      action: click(0, "Post"),
      page: typed,
      events: [write("POST", "/api/comments", { text: "Nice mug" })],
      note: "I posted it but it's not here",
    },
  ]);
  expect(verify({ 2: { page: [...typed, "Posted!"] } })).toMatchObject(
    judged("not_fixed", "still not on the page"),
  );
  const cleared = bugOf([
    { page: ["Comments", "[]"] },
    { action: typing, page: typed },
    { action: click(0, "Post"), page: ["Comments", "[]"], note: "something is missing" },
  ]);
  expect(cleared({ 2: { page: [...typed, "Posted"] } }, { expect: "has=Nice mug" })).toMatchObject(
    judged("needs_look", "only in the field"),
  );
});

describe("a delete that got a 404", () => {
  const verify = bugOf([
    { page: ["Malt", "Hops"] },
    {
      action: click(0, "Done"),
      page: ["Malt", "Hops"],
      events: [write("DELETE", "/api/task/2", undefined, 404)],
    },
  ]);
  const deleting = (path) => ({
    1: { page: ["Hops"], events: [{ ...write("DELETE", path), by: "server" }] },
  });

  test.each([
    ["/api/tasks/2", [], "fixed"],
    ["/api/tasks/1", [], "needs_look"],
    ["/api/tasks/1", "request=DELETE /api/tasks/*", "needs_look"],
    ["/api/tasks/1", "request=DELETE /api/tasks/1", "fixed"],
  ])("and now goes to %s, expecting %j, is %s", (path, expectation, verdict) =>
    expect(verify(deleting(path), { expect: expectation }).verdict).toBe(verdict),
  );
});

describe("beside a met expectation", () => {
  const save = { ...write("PUT", "/api/prefs", { digest: true }), response_body: '{"id":7,"digest":true}' };
  const board = request(0, "/api/board", 200);
  const verify = bugOf([
    { page: ["Board"] },
    {
      action: click(0, "Sync"),
      page: ["Open"],
      events: [board],
      pointed: label("Open"),
      note: "this is wrong",
    },
    { action: click(0, "Save"), page: ["Open"], events: [save] },
  ]);
  const answered = (response_body) => ({ events: [{ ...save, response_body, by: "server" }] });

  test.each([
    ["a new id in a later answer", {}, answered('{"id":8,"digest":true}'), judged("fixed")],
    ["a value that the server lost", {}, answered('{"id":8,"digest":false}'), judged("needs_look", "digest")],
    ["a read that is dropped", { events: [] }, {}, judged("needs_look", "no longer asks for")],
  ])("%s", (_what, first, later, result) => {
    const run = { 1: { page: ["Paid"], pointed: label("Paid"), ...first }, 2: { page: ["Paid"], ...later } };
    expect(verify(run, { expect: "text=Paid" })).toMatchObject(result);
  });
});

test("a conflict that the page told of does not count against rolling back", () => {
  const refused = { ...write("POST", "/api/take", {}, 409), response_body: '{"error":"None are left"}' };
  const verify = bugOf([
    { page: ["3 kegs"] },
    {
      action: click(0, "Take"),
      page: ["2 kegs", "None are left"],
      events: [refused],
      pointed: label("2 kegs"),
      note: "this should be 3 kegs",
    },
  ]);
  expect(verify({}).verdict).toBe("not_fixed");
  expect(verify({ 1: { page: ["3 kegs", "None are left"], pointed: label("3 kegs") } })).toMatchObject(
    judged("fixed"),
  );
});

test("a save that still says so, and is no longer sent, is not fixed", () => {
  const events = [write("PUT", "/api/tickets/3", { owner: 4 }), message("Saved")];
  const verify = bugOf([
    { page: ["Ann"] },
    { action: click(0, "Save"), page: ["Nobody"], events, note: "this is wrong" },
  ]);
  expect(verify({ 1: { page: ["Ann"], events: [message("Saved")] } })).toMatchObject(
    judged("not_fixed", "still says"),
  );
  expect(verify({ 1: { page: ["Bea"], events: [] } }).verdict).toBe("needs_look");
});

test("a clock that ticks one step later is no change", () => {
  const at = (time, text, more = []) => ({ page: [time, text, ...more], pointed: label(text) });
  const verify = bugOf([
    { ...at("9:15:01", "Open"), note: "this is wrong" },
    { action: click(0, "Help"), ...at("9:15:02", "Open", ["Hint"]) },
    { action: click(0, "More"), ...at("9:15:02", "Open", ["Details"]) },
  ]);
  const run = {
    0: at("9:15:01", "Paid"),
    1: at("9:15:01", "Paid", ["Hint"]),
    2: at("9:15:02", "Paid", ["Details"]),
  };
  expect(verify(run, { expect: "text=Paid" }).verdict).toBe("fixed");
});

test("a step on the way to the bug must still change the page", () => {
  const turning = (page) => [request(0, `/api/tools?page=${page}`, 200)];
  const verify = bugOf([
    { page: ["Page 1", "Axe"] },
    { action: click(0, "Next"), page: ["Page 2", "Saw"], events: turning(2) },
    { action: click(0, "Find"), page: ["No tools"], note: "I know we have some" },
  ]);
  const found = { 2: { page: ["Awl"] } };
  expect(verify(found, { expect: "has=Awl" }).verdict).toBe("fixed");
  const stuck = { ...found, 1: { page: ["Page 1", "Axe"], events: turning(1) } };
  expect(verify(stuck, { expect: "has=Awl" })).toMatchObject(
    judged("needs_look", "step 1 no longer changes the page"),
  );
});
