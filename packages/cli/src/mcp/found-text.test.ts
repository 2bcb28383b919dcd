import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { connectMcp } from "../../../../test/support/mcp";
import { scratchFolder } from "../../../../test/support/saved";
import { click, element, request, sessionOf } from "../../../../test/support/sessions";
import { estimateTokens } from "../../../analysis/src/text/markdown";
import { toJsonFiles } from "../../../format/src/files";

const filler = "İ😀 lorem ipsum ".repeat(4000);
const LONG = "a long phrase ".repeat(300);
const body = `Opening ${filler}"sku":"Mug (2)"\n${filler}${LONG}${filler} Closing`;
const nested = Array.from({ length: 12 }).reduce((inner) => ({ inner }), "Deepest");
const rows = Array.from({ length: 300 }, (_, index) => `Row ${index}.`);
let agent;

beforeAll(async () => {
  const dir = scratchFolder("found");
  const events = [1, 2].flatMap((t) => [
    click(t, "Pay", {
      element: element("Pay", { text: "Only in the element" }),
      state_changes: [{ kind: "state", owner: "App", path: "all", before: nested, after: rows }],
    }),
    request(t + 0.1, "/api/items", 200, { response_body: body }),
  ]);
  mkdirSync(join(dir, "one"));
  for (const [name, pieces] of Object.entries(toJsonFiles(sessionOf(events))))
    writeFileSync(join(dir, "one", name), [...pieces].join(""));
  agent = await connectMcp(dir);
}, 60_000);
afterAll(() => agent.close());

test.each([
  ["at the start of a body", "Opening"],
  ["in the middle of a body", '"sku":"Mug (2)"\n'],
  ["at the end of a body", "Closing"],
  ["that is long itself", LONG.slice(0, 1500)],
  ["late in a list", "Row 250."],
  ["deep in a value", "Deepest"],
  ["in a field of an element", "Only in the element"],
])("get_events shows a match %s", async (_, sought) => {
  for (const limit of [1, 100]) {
    const { text } = await agent.call("get_events", { text: sought.toUpperCase(), limit });
    const lines = text.split("\n").filter((line) => line.startsWith("{"));
    expect(lines).toHaveLength(Math.min(limit, 2));
    for (const line of lines) expect(line).toContain(JSON.stringify(sought).slice(1, -1));
    expect(estimateTokens(text)).toBeLessThan(8000);
    expect(text).not.toMatch(/\ufffd|\\ud[89a-f]/i);
  }
});
