import { expect, test } from "vitest";
import { judge } from "../checks/judge";
import { statedValue } from "../remarks/stated-value";
import { readExpectations } from "./expectation";

test.each([
  ["text=Paid", { text: "Paid" }],
  ["has=a=b", { has: "a=b" }],
  ["gone=[role=dialog]", { gone: true, selector: "[role=dialog]" }],
  ["unsent=DELETE /api/logs", { unsent: "DELETE /api/logs" }],
  ["state=cart.total:4250", { state: { path: "cart.total", equals: 4250 } }],
  ["state=user.name:Ada: L", { state: { path: "user.name", equals: "Ada: L" } }],
  ['state=cart:{"coupon":null}', { state: { path: "cart", equals: { coupon: null } } }],
  ['{"state":{"path":"open","equals":false}}', { state: { path: "open", equals: false } }],
  ["count=0", { count: 0 }],
  ["order=Ada, Bob", { order: ["Ada", "Bob"] }],
  ["style=color: red; opacity: 1", { style: { color: "red", opacity: "1" } }],
  ['[{"request":"PUT /api/*","body":{"id":4}}]', { request: "PUT /api/*", body: { id: 4 } }],
])("%s is read", (written, expectation) => expect(readExpectations(written)).toEqual([expectation]));

test.each([
  ["Paid", "needs exactly one of"],
  ["count=many", 'wrong "count"'],
  ["unsent=logs", 'wrong "unsent"'],
  ["state=cart.total", 'wrong "state"'],
  ['{"state":{"path":"cart"}}', 'wrong "state"'],
  ["[".repeat(100) + "]".repeat(100), "nested more than"],
  ["has=", 'wrong "has"'],
  ['{"text":"a","has":"b"}', "needs exactly one of"],
  ['{"script":"alert(1)"}', 'unknown field "script"'],
  ['{"has":"a","body":{}}', 'no "request"'],
  ["{text", "not valid JSON"],
])("%s is refused", (written, why) => expect(() => readExpectations(written)).toThrow(why));

const region = (kind, lines, more = {}) => ({ kind, selector: kind, box: {}, lines, looks: [], ...more });
const ROWS = ["Ada | Unpaid | $180.00", "Bob | Paid | $80.00"];
const VIEW = {
  t: 1,
  url: "http://localhost:5173/orders?page=2",
  state: [{ total: 4250, items: ["hat"] }],
  page: region("page", ["Orders", ...ROWS]),
  regions: [region("element", ["Unpaid"]), region("row", [ROWS[0]]), region("table", ROWS, { count: 2 })],
};
const CALLS = [{ method: "PUT", url: "/api/orders/7?v=1", body: '{"status":"paid","note":""}' }];
const holds = (expectation, view = VIEW, more = {}) =>
  judge({ expectation, isOnElement: true, ...more }, view, CALLS).holds;

test.each([
  [{ text: "Unpaid" }, { text: "paid" }],
  [{ has: "Bob", in: "table" }, { has: "Bob" }],
  [
    { lacks: "Bob", in: "row" },
    { lacks: "Bob", in: "page" },
  ],
  [{ present: true }, { gone: true }],
  [
    { gone: true, in: "dialog" },
    { present: true, in: "dialog" },
  ],
  [{ count: 2 }, { count: 3 }],
  [{ order: ["Ada", "Bob"] }, { order: ["Bob", "Ada"] }],
  [{ url: "/orders?page=2" }, { url: "/orders" }],
  [{ request: "PUT /api/orders/*" }, { request: "POST /api/orders/*" }],
  [
    { request: "/api/orders/7", body: { status: "paid" } },
    { request: "/api/orders/7", body: { state: "paid" } },
  ],
  [{ unsent: "DELETE /api/orders/*" }, { unsent: "PUT /api/orders/*" }],
  [
    { state: { path: "cart", equals: { total: 4250 } } },
    { state: { path: "cart", equals: { total: "4250" } } },
  ],
  [
    { state: { path: "cart", equals: { items: ["hat"] } } },
    { state: { path: "cart", equals: { items: [] } } },
  ],
])("%j holds, and %j does not", (right, wrong) =>
  expect([holds(right), holds(wrong)]).toEqual([true, false]),
);

test.each([0, false, null, ""])(
  "a state that is %j can be expected, and one that is absent is not it",
  (equals) => {
    const isSo = (state) => holds({ state: { path: "cart.coupon", equals } }, { ...VIEW, state });
    expect([isSo([equals]), isSo([]), isSo(undefined)]).toEqual([true, false, undefined]);
  },
);

test.each([{ lacks: "NaN" }, { lacks: "NaN", in: "page" }, { gone: true }, { count: 0, selector: "li" }])(
  "%j does not hold on a blank page",
  (expectation) =>
    expect(holds(expectation, { ...VIEW, page: region("page", []), regions: [], matches: [] })).toBe(false),
);

test("nothing is said of what lies past a cut", () => {
  const view = { ...VIEW, page: region("page", ["Orders"], { cut: true }) };
  expect(holds({ lacks: "Bob", in: "page" }, view)).toBeUndefined();
});

test.each([
  ["80", "$80.00", "$180.00"],
  ["$1,200", "$1,200.00", "$1,200.50"],
  ["$42.50", "Total $42.50", "-$42.50"],
  ["paid", "Paid", "Unpaid"],
])("a person who says %s means %s, and not %s", (has, right, wrong) => {
  const shows = (text) =>
    holds({ has }, { ...VIEW, regions: [region("element", [text])] }, { isStated: true });
  expect([shows(right), shows(wrong)]).toEqual([true, false]);
});

test.each([
  ["this should be $42.50", "$42.50"],
  ["it should say Paid, not Pending", "Paid"],
  ['the button needs to read "Save and close"', "Save and close"],
  ["this should be 80 dollars", "80"],
  ["这里应该显示已完成", "已完成"],
  ["this should be 20px", undefined],
  ["it should show 3 more", undefined],
  ["this should be bigger", undefined],
  ["it should say something else", undefined],
  ["this should not be $42.50", undefined],
])("the value in %j is %j", (remark, value) => expect(statedValue(remark)).toBe(value));
