import { expect, test } from "vitest";
import { isDeniedRoute } from "./denied-routes";

test.each([
  ["/billing", "/billing/cards?x=1", "/billing-help"],
  ["billing/*", "/BILLING", "/help/billing"],
  ["/users/*/keys", "/users/7/keys/new", "/users/7/8/keys"],
  ["/billing", "/app#/billing?tab=1", "/app#billing"],
  ["/账单", "/%E8%B4%A6%E5%8D%95", "/%E8%B4"],
  [/secret$/g, "/a/secret", "/secret/a"],
])("%s covers %s, and not %s", (route, ...paths) =>
  expect(paths.map((path) => isDeniedRoute([route], `http://localhost${path}`))).toEqual([true, false]),
);
