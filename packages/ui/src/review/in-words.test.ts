import { expect, test } from "vitest";
import { inWords } from "./in-words";

test("data reads without braces and quotes, and loses no value", () => {
  const order = { sku: "A1", lines: [{ net: 0 }, null], note: undefined, body: '{"paid":false}' };
  expect(inWords(order)).toBe("sku: A1, lines: ((net: 0), null), body: (paid: false)");
  expect([inWords("[redacted]"), inWords(undefined)]).toEqual(["[redacted]", ""]);
});
