import { stringify } from "devalue";
import { expect, test } from "vitest";
import { lineChanges } from "../differences/in-page";
import { differences } from "../differences/in-state";
import { readAnswer } from "./bodies";
import { findShown } from "./find";
import { formatPath } from "./json";
import { likenessTo } from "./shown";
import { sketch } from "./sketch";

test.each([
  ["$1,516.50", 151650, 2],
  ["1.516,50 €", 1516.5, 3],
  ["$1,517.00", 151650, 1],
  ["34 orders", 34, 3],
  ["34 orders", 3400, 0],
  ["45%", 0.45, 2],
  ["Mar 20, 2025", "2025-03-20", 2],
  ["2026年3月24日", "2026-03-25", 1],
  ["Apr 20, 2025", "2025-03-20", 0],
  ["Mar 19, 2025", 19, 0],
  ["Paid", "paid", 3],
  ["Unpaid since Monday", "paid", 0],
])("%s shows %s with likeness %i", (text, value, likeness) => {
  expect(likenessTo(text)(value)).toBe(likeness);
});

const rows = [
  { id: 1, name: "Birch Cafe", city: "Oslo", quantity: 3, status: 0 },
  { id: 2, name: "Maple Bakery", city: "Porto", quantity: 3, status: 1 },
];

test("a value is looked for in the record of its own row, and a label that no field holds gives the record", () => {
  const found = (text) => findShown({ rows }, { text, context: `Maple Bakery Porto 3 Open` });
  expect(found("3")).toMatchObject({ path: ["rows", 1, "quantity"], matches: "text" });
  expect(found("Open")).toMatchObject({ path: ["rows", 1], matches: "row" });
});

test("a match that chance could explain is no match", () => {
  expect(findShown({ channels: ["mail"] }, { text: "Comments (1)", context: "" })).toBeUndefined();
  expect(findShown({ page: 20, size: 20 }, { text: "20 results", context: "" })).toBeUndefined();
  expect(findShown({ ids: ["a"] }, { text: "1 selected", context: "", isNear: true }).path).toEqual([
    "ids",
    "length",
  ]);
});

test("rows are compared by their ids, and what was cut is no change", () => {
  const told = (before, after) =>
    differences(before, after).map(({ path, after: value }) => [formatPath(path), value]);
  expect(told(rows, [{ ...rows[1], quantity: 4 }])).toEqual([
    ["length", 1],
    ["[0].quantity", 4],
    ["[0]", undefined],
  ]);
  expect(told(rows, rows.toReversed())).toEqual([["ids", [2, 1]]]);
  expect(told({ a: 1, b: 2, "…": "…" }, { a: "…", c: 3, "…": "…" })).toEqual([]);
  // A secret is known by the name beside it.
  expect(told({ name: "pin", value: "1" }, { name: "pin", value: "2" })).toEqual([
    ["", { name: "pin", value: "2" }],
  ]);
});

test("lines change, come, go and move, and clocks do none of that", () => {
  const [a, b, c] = ["#1 | Paid | $5", "#2 | Paid | $5", "#3 | Paid | $5"];
  expect(lineChanges(["31 waiting", a, b], ["29 waiting", b, c])).toEqual([
    { before: "31 waiting", after: "29 waiting" },
    { after: c },
    { before: a },
  ]);
  expect(lineChanges([a, b], [b, a])).toEqual([
    { after: b, moved: true },
    { after: a, moved: true },
  ]);
  expect(lineChanges(["Saved 2 seconds ago", "10:41:07"], ["Saved 5 seconds ago", "10:41:10"])).toEqual([]);
});

test("SvelteKit's flat lists and forms are read as the app saw them, and a long list gives way to the total beside it", () => {
  const data = { items: Array.from({ length: 50 }, (_, id) => ({ id, name: "x".repeat(60) })), total: 34 };
  const body = `{"type":"data","nodes":[null,{"type":"data","data":${stringify(data)}}]}`;
  expect(sketch(readAnswer(body), 40)).toBe("{items: [50 items], total: 34}");
  expect(readAnswer("a=1&b=x+y")).toEqual({ a: "1", b: "x y" });
  expect(readAnswer('{"type":"success","data":"[redacted]"}')).toEqual({
    type: "success",
    data: "[redacted]",
  });
});

test("whatever devalue writes is read as plain data", () => {
  class Money {
    cents = 7391;
  }
  const bare = Object.assign(Object.create(null), { n: 1 });
  const value = { day: new Date(0), big: 5n, ids: new Set([1, 2]), bare, sum: new Money(), none: undefined };
  const data = stringify(Object.assign(value, { self: value }), {
    Money: (one) => one instanceof Money && { ...one },
  });
  expect(readAnswer(JSON.stringify({ type: "success", data })).data).toStrictEqual({
    day: "1970-01-01T00:00:00.000Z",
    big: "5",
    ids: [1, 2],
    bare: { n: 1 },
    sum: { cents: 7391 },
  });
});
