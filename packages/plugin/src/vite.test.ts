import { expect, test } from "vitest";
import showtell from "./vite";

test("a misspelt option is named", () => {
  expect(() => showtell({ readble: true })).toThrow("no option `readble`");
});
