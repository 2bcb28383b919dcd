import { expect, test } from "vitest";
import { element, sessionOf } from "../../../../test/support/sessions";
import { isNarration } from "../remarks/bind";
import { subjectsOf } from "./remark-targets";
import { toTarget } from "./target";

const keysOf = (...keys) => toTarget(element("Edit", { row: { keys } })).row.keys;

test("a row is known by what stays, and by amounts, times and generated ids only if it has nothing else", () => {
  const passing = ["$24.5", "1.250,00 €", "10:07:14", "3 min ago", "3f2b8c1e-0d4a-4b6e-9c7f-1a2b3c4d5e6f"];
  expect(keysOf("#1032", "1027", "Ada", ...passing)).toEqual(["#1032", "1027", "Ada"]);
  expect(keysOf(...passing)).toEqual(passing);
});

test("words in another script are no filler", () => {
  expect(["这里不对", "это не так", "um, okay…"].map(isNarration)).toEqual([false, false, true]);
});

test("a remark's element is matched to its snapshot, though on a large page their selectors differ", () => {
  const subjects = [{ selector: "td.free", element: element("525", { selector: "td.free" }), regions: [] }];
  const remark = {
    t: 1,
    elements: [element("525", { selector: "#root > table td.free" })],
    snapshot: { subjects },
  };
  expect(subjectsOf(remark, sessionOf([]))).toMatchObject([{ key: "td.free" }]);
});
