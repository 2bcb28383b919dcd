import { expect, test } from "vitest";
import { chooseChecks } from "./checks";
import { pinsOf } from "./pins";

const REMARK = { changes: [], elements: [] };
const snapshotOf = (page) => ({ page: { kind: "page", lines: [], looks: [], ...page }, subjects: [] });
const check = (expectation, more) => ({ method: "expect", args: [expectation], step: 1, remark: 1, ...more });
const PICTURE = { method: "expectPicture", args: [1], step: 1, remark: 1 };

test("an order is pinned from the first row that moved to the last", () => {
  const [then, now] = [
    ["c", "b", "a"],
    ["a", "b", "c"],
  ].map((rows) => snapshotOf({ lines: ["Title", ...rows, "Total"] }));
  const change = { where: "page", property: "order", before: "c", after: "a" };
  expect(pinsOf(change, REMARK, { then, now })[0]).toEqual([{ order: ["a", "b", "c"], in: "page" }]);
});

test("a colour is pinned with the one that it is seen against", () => {
  const style = { color: "white", "background-color": "red" };
  const now = snapshotOf({ looks: [{ texts: ["Late"], styles: { ...style, "font-size": "9px" } }] });
  const change = { where: "page", property: 'background-color of "Late"', before: "grey", after: "red" };
  expect(pinsOf(change, REMARK, { now })).toEqual([[{ selector: "text/Late", style }]]);
});

const [TEXT, BY_CLASS] = [check({ text: "$9" }), check({ selector: ".total", has: "$9" })];
const REQUEST = check({ request: "PUT /cart" }, { remark: undefined });
const GIVEN = check({ selector: ".total", has: "$" }, { isGiven: true });

test.each([
  ["what held with the bug too is left out", [TEXT, PICTURE], [PICTURE], [PICTURE]],
  ["a class gives way to a text", [BY_CLASS, TEXT, PICTURE], [BY_CLASS, TEXT, PICTURE], [TEXT]],
  ["a picture gives way to a request", [PICTURE, REQUEST], [PICTURE, REQUEST], [REQUEST]],
  ["what was asked for stays", [GIVEN, TEXT], [TEXT], [GIVEN, TEXT]],
])("%s", (_rule, passing, telling, kept) => expect(chooseChecks(passing, new Set(telling))).toEqual(kept));
