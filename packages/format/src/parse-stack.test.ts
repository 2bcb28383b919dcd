import { expect, test } from "vitest";
import { parseStack } from "./parse-stack";

test.each(["http://app.test/showtell.js", "<anonymous>"])(
  "skips our own frame, and only that, when it is in %s",
  (ours) => {
    const stack = `Error\n    at Object.apply (${ours}:9:1)\n    at post (http://app.test/api.ts:2:3)\n    at http://app.test/coupon.ts:4:5`;
    expect(parseStack(stack, 1).map(({ url }) => url)).toEqual([
      "http://app.test/api.ts",
      "http://app.test/coupon.ts",
    ]);
  },
);
