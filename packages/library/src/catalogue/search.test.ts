import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../../test/support/saved";
import { click, request, sessionOf } from "../../../../test/support/sessions";
import { writeFolder } from "../../../../test/support/viewer";
import { openLibrary } from "../library";
import { shownTexts } from "./shown-texts";

const held = { kind: "prop", owner: "Total", path: "amount", value: { currency: "NOK" } };
const events = [
  click(1, "Print", { page_changed: false }),
  click(10, "Book a table", { page_changes: [{ after: "Seated by the window" }] }),
  request(10.1, "/api/tables", 201, { method: "POST", response_body: '{\n"guest": "Zoë"\n}' }),
  { type: "console", t: 20, level: "log", message: "cache is warm" },
  { type: "element_values", t: 33, remark_id: -1, selector: "p", values: [held] },
];
const dir = scratchFolder("search");
writeFolder(join(dir, "one"), sessionOf(events, { remarks: [{ t: 30, text: "wrong" }] }));

test.each([
  ["Dead click", "problem", 1],
  ["book a table", "step", 10],
  ["by the window", "data", 10],
  ["POST /api/tables", "request", 10.1],
  ["/api/tables", "url", 10.1],
  ["guest zoe", "data", 10.1],
  ["warm", "data", 20],
  ["amount nok", "data", 30],
])("finds %s, once", async (query, kind, t) => {
  expect(await openLibrary(dir).search(query)).toMatchObject([{ kind, t }]);
});

test("large bodies share a budget, and leave the small ones whole", () => {
  const bodies = ["a".repeat(1e6), "b".repeat(1e6), "c".repeat(500)];
  const texts = shownTexts(
    sessionOf(bodies.map((response_body, t) => request(t, "/api", 200, { response_body }))),
  );
  expect(texts.filter(({ kind }) => kind === "data").map(({ text }) => text.length)).toEqual([
    500, 24_750, 24_750,
  ]);
});
