import { expect, test } from "vitest";
import { describePageChanges, describeStateChanges } from "./changes";
import { quoteBody } from "./requests";

const change = (path, before, after, owner = "board") => ({ kind: "store", owner, path, before, after });
const told = (...state_changes) => describeStateChanges({ type: "drag", state_changes }, 2).join("\n");

test("counters and caches give way to a shape's move, and are told when nothing else changed", () => {
  const counters = [change("shapes[0].version", 1, 2), change("shapes[0].versionNonce", 71, 32)];
  const cached = ["a", "b"].map((key) => change(key, 0, 1, `${key}Cache`));
  expect(told(...cached, ...counters, change("shapes[0].x", 10, 90), change("conversion", 1, 3))).toBe(
    "state of store board: `shapes[0].x` `10` → `90`, `conversion` `1` → `3`",
  );
  expect(told(...counters)).toContain("`shapes[0].version` `1` → `2`");
});

test("what differs between two long values outlasts the cut", () => {
  const long = "and so on ".repeat(15);
  const record = { name: "row", ...Object.fromEntries([..."abcdefghijklmnopqrst"].map((key) => [key, 100])) };
  const ids = Array.from({ length: 9 }, (_, at) => `invoice-${at}`);
  expect(told(change("row", { ...record, value: 1 }, { ...record, value: 2 }))).toContain(
    "`{value: 1, …}` → `{value: 2, …}`",
  );
  expect(told(change("ids", ids, [...ids, "new"]))).toContain('`[…]` → `[…, "new"]`');
  expect(told(change("text", `${long}yes`, `${long}no`))).toMatch(/yes"` → `"….*no"`/);
  const page_changes = [{ before: `${long}$5`, after: `${long}$6` }];
  expect(describePageChanges({ page_changes }, 2)).toMatch(/\$5` → `….*\$6`/);
});

test("a total behind a long list outlasts the cut", () => {
  const row = Object.fromEntries(Array.from({ length: 40 }, (_, at) => [`field${at}`, at]));
  expect(quoteBody(JSON.stringify({ items: [row, row], total: 34 }), 260)).toContain("total: 34");
});

test("a field that a form sends twice has both of its values", () =>
  expect(quoteBody("tag=a&tag=b&title=x", 100)).toBe('`{tag: ["a", "b"], title: "x"}`'));
