import { describe, expect, test } from "vitest";
import { bugOf, judged, label, message, write } from "../../../../test/support/experiments";
import { click, request, thrown } from "../../../../test/support/sessions";

const FORM = ["Profile", "Save"];

describe("a save that is refused with a 409, and throws", () => {
  const response_body = '{"error":"That name is taken"}';
  const refused = { ...write("PUT", "/api/profile", { name: "Ada" }, 409), response_body };
  const error = thrown(0, "Error: Conflict");
  const verify = bugOf([{ page: FORM }, { action: click(0, "Save"), page: FORM, events: [refused, error] }]);

  test.each([
    ["nothing has changed", {}, judged("not_fixed", "problem 1 is still there")],
    ["an empty catch", { events: [refused], caught: [error.message] }, judged("not_fixed", "is not told")],
    ["the request is dropped", { events: [] }, judged("not_fixed", "no longer sent")],
    ["another error", { events: [refused, thrown(0, "TypeError: no")] }, judged("not_fixed", "new problem")],
    [
      "a broken value is shown",
      { events: [refused], page: [...FORM, "undefined"] },
      judged("not_fixed", "is not told"),
    ],
    ["the page says Saved", { events: [refused], page: [...FORM, "Saved"] }, judged("needs_look")],
    ["it is not sent, and says Saved", { events: [], page: [...FORM, "Saved"] }, judged("needs_look")],
    ["the page tells of it", { events: [refused], page: [...FORM, "That name is taken"] }, judged("fixed")],
    ["an alert tells of it", { events: [refused, message("That name is taken")] }, judged("fixed")],
  ])("%s", (_repair, step, result) => expect(verify({ 1: step })).toMatchObject(result));

  test("a met expectation does not excuse an empty catch", () => {
    const step = { events: [refused], caught: [error.message], state: ["idle"] };
    expect(verify({ 1: step }, { expect: "state=status:idle" })).toMatchObject(judged("not_fixed"));
  });
});

describe("a render error after the rows have come", () => {
  const rows = request(0, "/api/orders", 200, { response_body: '{"orders":[{"id":1,"name":"Ada"}]}' });
  const error = thrown(0, "TypeError: order.total is undefined");
  const verify = bugOf([
    { page: ["Shop"] },
    { action: click(0, "Orders"), page: ["Something went wrong"], events: [rows, error] },
  ]);

  test.each([
    ["an empty list", { page: ["Orders", "No orders yet"] }, judged("not_fixed", "none of the rows")],
    ["a catch", { page: ["Orders", "Ada"], caught: [error.message] }, judged("not_fixed", "only caught")],
    ["the rows, with NaN", { page: ["Orders", "Ada | $NaN"] }, judged("needs_look")],
    ["the rows", { page: ["Orders", "Ada | $5"] }, judged("fixed")],
  ])("%s", (_repair, step, result) =>
    expect(verify({ 1: { events: [rows], ...step } })).toMatchObject(result),
  );
});

describe("a request that got a 503", () => {
  const verify = bugOf([
    { page: FORM },
    { action: click(0, "Save"), page: FORM, events: [write("PUT", "/api/profile", { name: "Ada" }, 503)] },
  ]);
  const saved = (body) => ({
    1: { page: [...FORM, "Saved"], events: [{ ...write("PUT", "/api/profile", body), by: "server" }] },
  });

  test.each([
    ["no code", { name: "Ada" }, { page: false, server: false }, judged("needs_look", "no code has changed")],
    ["other code", { name: "Ada" }, { page: true, server: false }, judged("needs_look", "now succeeds")],
    ["the request", { title: "Ada" }, { page: true, server: false }, judged("fixed")],
    ["the server", { name: "Ada" }, { page: false, server: true }, judged("fixed")],
  ])("and succeeds after a change to %s", (_what, body, changed, result) =>
    expect(verify(saved(body), { changed })).toMatchObject(result),
  );

  test("is not judged by the session's own answer", () =>
    expect(verify({})).toMatchObject(judged("needs_look", "only the live server")));
});

describe("a repair before later steps", () => {
  const [coupon, paid] = [["Cart", "10% off"], ["Thank you"]];
  const pay = (amount) => write("POST", "/api/pay", { amount });
  const verify = bugOf([
    { page: ["Cart"] },
    { action: click(0, "Apply"), page: ["Cart"], events: [thrown(0, "TypeError: no percent")] },
    { action: click(0, "Pay"), page: paid, events: [pay(50)] },
  ]);

  test.each([
    ["are as they were", {}, judged("fixed")],
    ["send another amount", { events: [pay(0)] }, judged("needs_look", "body.amount")],
    ["send it twice", { events: [pay(50), pay(50)] }, judged("needs_look", "now also sends")],
    ["send nothing", { events: [] }, judged("needs_look", "no longer sends")],
    ["show something else", { page: ["Sorry"] }, judged("needs_look", "Sorry")],
    ["do nothing", { page: coupon, events: [] }, judged("not_fixed", "new problem")],
  ])("that %s", (_what, later, result) =>
    expect(verify({ 1: { page: coupon, events: [] }, 2: later })).toMatchObject(result),
  );

  test("whose other amount an expectation covers", () => {
    const run = { 1: { page: coupon, events: [] }, 2: { events: [pay(45)] } };
    const expectation = { request: "POST /api/pay", body: { amount: 45 } };
    expect(verify(run, { expect: expectation })).toMatchObject(judged("fixed"));
  });
});

test.each([
  ["DELETE", "/api/logs", "needs_look"],
  ["POST", "/api/saved-filter", "needs_look"],
  ["PUT", "/api/search", "needs_look"],
  ["POST", "/api/logs", "fixed"],
  ["POST", "/api/orders/search", "fixed"],
  ["POST", "/api/getOrders", "fixed"],
])("a repair after which a later step no longer sends %s %s is %s", (method, path, verdict) => {
  const verify = bugOf([
    { page: ["Logs"] },
    { action: click(0, "Open"), page: ["Logs"], events: [thrown(0, "TypeError: no")] },
    { action: click(0, "Go"), page: ["Logs", "Done"], events: [write(method, path)] },
  ]);
  const run = {
    1: { page: ["Logs", "Today"], events: [] },
    2: { page: ["Logs", "Today", "Done"], events: [] },
  };
  expect(verify(run).verdict).toBe(verdict);
});

test.each([
  [[], "not_fixed"],
  [["undefined"], "needs_look"],
  [["1 item"], "fixed"],
])("a dead button that now shows %j is %s", (lines, verdict) => {
  const verify = bugOf([{ page: ["Add"] }, { action: click(0, "Add"), page: ["Add"] }]);
  expect(verify({ 1: { page: ["Add", ...lines] } }).verdict).toBe(verdict);
});

test("a dead button that now only reads from the server needs a look", () => {
  const verify = bugOf([{ page: ["Add"] }, { action: click(0, "Add"), page: ["Add"] }]);
  expect(verify({ 1: { events: [request(0, "/api/items", 200)] } }).verdict).toBe("needs_look");
});

test.each([
  ["0% off", "needs_look"],
  ["10% off", "fixed"],
])("an error in reading an answer, after which the step shows %s, is %s", (line, verdict) => {
  const coupon = request(0, "/api/coupon", 200, { response_body: '{"share":10}' });
  const events = [coupon, thrown(0, "TypeError: no percent")];
  const verify = bugOf([{ page: FORM }, { action: click(0, "Apply"), page: FORM, events }]);
  expect(verify({ 1: { events: [coupon], page: [...FORM, line] } }).verdict).toBe(verdict);
});

describe("what Look back saw of the page load", () => {
  const looked_back = { until: 12, from_page_load: true };
  const [wrong, right] = ["Total 11", "Total 12"].map((text) => ({
    page: ["Add", text],
    pointed: label(text),
  }));

  test.each([
    ["a logged error", thrown(0, "The theme is deprecated", { origin: "console" }), "fixed"],
    ["a missing picture", request(0, "/logo.png", 404, { initiator: "resource" }), "fixed"],
    ["a thrown error", thrown(0, "TypeError: no"), "not_fixed"],
    ["a refused call for data", request(0, "/api/prices", 400), "needs_look"],
  ])("%s that is still there", (_what, event, verdict) => {
    const run = [
      { page: ["Add"], events: [event] },
      { action: click(0, "Add"), note: "this is wrong", ...wrong },
    ];
    expect(bugOf(run, { looked_back })({ 1: right }, { expect: "text=Total 12" })).toMatchObject(
      judged(verdict),
    );
    expect(bugOf(run)({ 1: right }, { expect: "text=Total 12" }).verdict).not.toBe("fixed");
  });
});
