import { expect, test } from "vitest";
import { request, thrown } from "../../../../test/support/sessions";
import { identityOf } from "./identity";

const isSame = (a, b) => identityOf(a) === identityOf(b);

test("a failed request is the same problem across ids, and another by method or status", () => {
  const failed = request(1, "/api/orders/17", 500);
  expect(isSame(failed, request(9, "/api/orders/52?retry=1", 500))).toBe(true);
  expect(isSame(failed, { ...failed, method: "DELETE" })).toBe(false);
  expect(isSame(failed, { ...failed, status: 404 })).toBe(false);
});

test("an error is the same problem whether or not it was caught, and whatever its numbers", () => {
  const error = thrown(1, "Uncaught (in promise) Error: No order 17");
  expect(isSame(error, thrown(2, "Error: No order 52\n  at load"))).toBe(true);
  expect(isSame(error, thrown(2, "Error: No customer 17"))).toBe(false);
});
