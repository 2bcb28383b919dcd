import fc from "fast-check";
import { expect, test } from "vitest";
import { createRedactor } from "../../../../redact/src/redactor";
import { serialize } from "./serialize";

const RUNS = { seed: 4, numRuns: 500 };
const redactor = createRedactor();
const copy = (value, size = 2000) => serialize(value, size, redactor.excerpt);

test("anything becomes JSON of a bounded size", () => {
  const anything = fc.anything({
    withBigInt: true,
    withBoxedValues: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withNullPrototype: true,
    withSparseArray: true,
    withTypedArray: true,
    stringUnit: "binary",
  });
  fc.assert(
    fc.property(anything, (value) => {
      const json = JSON.stringify(copy(value, 200));
      expect(JSON.stringify(JSON.parse(json))).toBe(json);
      expect(json.length).toBeLessThan(2000);
    }),
    RUNS,
  );
});

test("small JSON is copied exactly", () => {
  const flat = fc.dictionary(fc.string(), fc.oneof(fc.string(), fc.integer(), fc.boolean()), { maxKeys: 5 });
  fc.assert(
    fc.property(fc.array(flat, { maxLength: 5 }), (value) => {
      expect(JSON.stringify(copy(value))).toBe(JSON.stringify(value));
    }),
    RUNS,
  );
});

test("a cycle is marked, and a repeated reference is not", () => {
  const shared = { id: 1 };
  const value = { a: shared, b: shared };
  value.self = value;
  expect(copy(value)).toEqual({ a: { id: 1 }, b: { id: 1 }, self: "[circular]" });
});

test("each cap on a huge value is marked", () => {
  let tree = {};
  for (let depth = 0; depth < 1000; depth++) tree = { left: tree, right: tree };
  expect(JSON.stringify(copy(tree))).toContain("[object]");
  expect(copy(new Array(1e9)).at(-1)).toBe("[999999950 more]");
  expect(copy({ ...Array.from({ length: 60 }, () => 0) })["…"]).toBe("[10 more]");
  for (const long of ["x ".repeat(1e5), new URL(`https://app.test/${"x/".repeat(1e5)}`)]) {
    expect(copy(long).length).toBeLessThanOrEqual(2000);
    expect(copy(long).at(-1)).toBe("…");
  }
});

test("a revoked proxy does not throw", () => {
  const revoked = [{}, () => {}].map((target) => Proxy.revocable(target, {}));
  for (const { revoke } of revoked) revoke();
  expect(copy(revoked.map(({ proxy }) => proxy))).toEqual(["[unreadable]", "[function anonymous]"]);
});

test("a long key still marks its value as secret when the budget runs out", () => {
  const value = { [`${"customer_".repeat(6)}token`]: "zqhidden" };
  expect(JSON.stringify(redactor.data(copy(value, 20)))).not.toContain("zqhidden");
});
