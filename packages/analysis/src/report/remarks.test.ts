import { expect, test } from "vitest";
import { click, element, sessionOf, source, thrown } from "../../../../test/support/sessions";
import { exportSession } from "../export/export";
import { parseRemark } from "../remarks/parse";
import { estimateTokens } from "../text/markdown";
import { buildReport } from "./report";

const section = (report, heading) => report.split(/^## /m).find((part) => part.startsWith(heading));

const heading = element("Summary", {
  source: source("src/Summary.tsx", 8),
  components: ["Summary"],
  styles: { color: "rgb(200, 200, 200)", "font-weight": "800", "border-width": "1px", "border-color": "red" },
  origins: {
    "font-weight": {
      token: { name: "--heavy", kind: "variable", match: "declared" },
      rule: ".title",
      stylesheet: "src/app.css",
    },
    "border-color": { token: { name: "--line", kind: "variable", match: "approximate" } },
  },
  contrast: { ratio: 1.7, required: 4.5, text: "#c8c8c8", background: "#fff" },
});
const session = sessionOf([click(1, "Pay"), thrown(1.1, "Error: not paid")], {
  remarks: [
    { t: 9, text: "love this", elements: [element("Logo", { source: source("src/Logo.tsx", 2) })] },
    {
      t: 3,
      text: "this is way too heavy but keep the border",
      elements: [heading],
      pin: 2,
      selection: "Sum",
    },
    { t: 5, text: "is this final" },
    { t: 6, text: "on to the cart" },
  ],
});

test("a remark has its words, element, intent, value and token", () => {
  const remarks = section(buildReport(session), "Remarks");
  for (const words of [
    "2. 0:03 (pin 2) `this is way too heavy but keep the border` on `button.summary` (Summary, src/Summary.tsx:8)",
    "change font-weight, decrease, large; now `800` (token `--heavy`, rule `.title` in src/app.css)",
    "keep border; now `border-width: 1px` and `border-color: red` (approximately token `--line`)",
    "contrast 1.7:1 fails WCAG AA",
    "selected `Sum`",
  ])
    expect(remarks).toContain(words);
});

test("an ask and its stylesheet lead praise", () => {
  expect(section(buildReport(session), "Start here")).toMatch(
    /1\. src\/Summary.*\n2\. src\/app.css.*\n3\. src\/Logo/,
  );
});

test("intents from review win, and stay text", () => {
  const intents = [{ ...parseRemark("remove it")[0], attribute: "<b>\n# x", value: "[a](b)" }];
  const report = buildReport(sessionOf([], { remarks: [{ t: 1, text: "love it", intents }] }));
  expect(report).toContain("- remove `<b> # x`, to `[a](b)`");
});

test("one remark about very many things stays within the budget", () => {
  const remark = { t: 1, text: "too bold, too wide. ".repeat(40), elements: Array(100).fill(heading) };
  expect(estimateTokens(buildReport(sessionOf([], { remarks: Array(50).fill(remark) })))).toBeLessThanOrEqual(
    8000,
  );
});

test.each(["agent", "prompt"])("the %s export sorts remarks by what to do", (format) => {
  const text = exportSession(session, format);
  expect(section(text, "To fix")).toMatch(/change font-weight[^]*not paid/);
  expect(section(text, "To fix")).not.toContain("keep border");
  expect(section(text, "Keep as is")).toMatch(/love this[^]*keep border/);
  expect(section(text, "Questions")).toContain("is this final");
  expect(section(text, "Other remarks")).toContain("on to the cart");
});

test("exports a ticket and JSON, and refuses any other format", () => {
  expect(section(exportSession(session, "markdown"), "Steps to reproduce")).toContain("Click `Pay`");
  expect(JSON.parse(exportSession(session, "json"))).toMatchObject(session);
  expect(() => exportSession(session, "toString")).toThrow(/unknown export format "toString".*agent, prompt/);
});

test.each([50, 150])("all of %i notes are in the report, whose details give way first", (count) => {
  const remarks = Array.from({ length: count }, (_, t) => ({
    t,
    text: `note ${t} is too heavy`,
    elements: [heading],
  }));
  const report = buildReport(sessionOf([], { remarks }));
  expect(remarks.filter(({ text }) => !report.includes(text))).toEqual([]);
  expect(estimateTokens(report)).toBeLessThan(8000);
});

test("a long note is whole while there is room", () => {
  const text = `${"it goes on and on, ".repeat(100)}and this is the point`;
  expect(buildReport(sessionOf([], { remarks: [{ t: 1, text }] }))).toContain(text);
});

test("a point on a canvas is given from the canvas's own corner", () => {
  const canvas = element("Map", { tag: "canvas", box: { x: 24, y: 40, width: 300, height: 200 } });
  const remarks = [{ t: 1, text: "wrong place", elements: [canvas], point: { x: 144, y: 120 } }];
  expect(buildReport(sessionOf([], { remarks }))).toContain("- pointed at 120, 80 within the 300×200 canvas");
});

const LIBRARY_RULE = { rule: ".el-button", stylesheet: "node_modules/element-plus/dist/index.css" };
const reportOn = (text, more) =>
  buildReport(sessionOf([], { remarks: [{ t: 1, text, elements: [element("Save my change", more)] }] }));

test.each([LIBRARY_RULE, { rule: ".save", stylesheet: "src/app.css" }])(
  "a remark on what a button does says nothing of its colours from $stylesheet",
  (color) => {
    const contrast = { ratio: 2.8, required: 4.5, text: "#fff", background: "#409eff" };
    const report = reportOn("Save my change", { styles: { color: "#fff" }, origins: { color }, contrast });
    expect(report).not.toMatch(/colou?r|contrast|\.css/);
  },
);

test("a library's stylesheet is no lead, even for a remark on what it sets", () => {
  const obscured = { how: "clipped", by: "button", origin: LIBRARY_RULE };
  const looks = { styles: { color: "#fff" }, origins: { color: LIBRARY_RULE }, obscured };
  expect(reportOn("make it red", looks)).not.toContain("Start here");
});

test("a remark on clipped text leads to the rule that clips it, whatever its words", () => {
  const origin = { rule: ".cell", stylesheet: "src/table.css", line: 7 };
  const report = reportOn("这个不对", { obscured: { how: "clipped", by: "td.cell", origin } });
  expect(section(report, "Start here")).toContain("src/table.css:7: clips the text in remark 1");
  expect(report).toContain("its text is clipped by `td.cell` (rule `.cell` in src/table.css:7)");
});
