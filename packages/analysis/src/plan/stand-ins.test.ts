import { expect, test } from "vitest";
import { element, sessionOf } from "../../../../test/support/sessions";
import { buildReport } from "../report/report";
import { standInFor } from "./stand-ins";

const input = (name, field = {}) => element(name, { tag: "input", field: { type: "text", ...field } });

test.each([
  ["Amount", {}, "9,999.99", "1,111.11"],
  ["Gift card amount", {}, "99,99", "11,11"],
  ["Name", {}, " Aaa A'Aaaa", " Aaa A'Aaaa"],
  ["Due", {}, "99/99/9999", "11/11/2011"],
  ["Due", {}, "9999-99-99", "2011-11-11"],
  ["Phone", {}, "+9 (999) 999-9999", "+1 (202) 555-0123"],
  ["Email", { type: "email" }, "aaa+a@aaaa.aa.aa", "aaa+a@example.com"],
  ["Website", {}, "aaaaa://aaa.aaa/aa?a", "https://example.com/aa?a"],
  ["Weight", { type: "number" }, "9.99", "1.11"],
  ["Weight", { type: "number", min: "0" }, "-9", "-1"],
  ["Amount", {}, "", ""],
])("%s %j with the shape %j gets %j", (name, field, shape, text) =>
  expect(standInFor(input(name, field), shape)).toEqual({ text, shape, isSecret: false }),
);

test.each([
  ["Age", { type: "number", min: "18" }, "99"],
  ["Due", { type: "date" }, "9999-99-99"],
  ["Expiry", {}, "99/99"],
  ["Amount", {}, "[redacted].99"],
])("%s %j gets its usual stand-in, despite the shape %j", (name, field, shape) =>
  expect(standInFor(input(name, field), shape)).toEqual(standInFor(input(name, field))),
);

test("the report shows a shape as a shape, and says nothing of shapes where there is none", () => {
  const reportOf = (shape) =>
    buildReport(sessionOf([{ type: "input", t: 1, end_t: 2, element: input("Amount"), value: null, shape }]));
  expect(reportOf("9,999.99")).toMatch(/Type \(masked, shaped like `9,999.99`\) in[^]*not the value/);
  expect(reportOf("")).toContain("Clear `Amount`");
  expect(reportOf(undefined)).not.toContain("shape");
});
