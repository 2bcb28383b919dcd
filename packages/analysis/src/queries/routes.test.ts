import { expect, test } from "vitest";
import { routeOf } from "./routes";

test.each([
  ["https://shop.test", "/"],
  ["https://shop.test/orders/17/?tab=2#top", "/orders/:id"],
  ["https://shop.test/u/0b9e4c1e-7a52-4d0c-9c3e-5f1f0a6f2b11/edit", "/u/:id/edit"],
  ["https://shop.test/customers/cus_N4f8a9Xq2LmZ", "/customers/:id"],
  ["https://shop.test/#/issues/PROJ-1234?x=1", "/#/issues/:id"],
  ["https://shop.test/api/v2/oauth2/feedback", "/api/v2/oauth2/feedback"],
])("%s is %s", (url, route) => expect(routeOf(url)).toBe(route));
