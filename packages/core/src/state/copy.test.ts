import { expect, test, vi } from "vitest";
import { finish } from "../../../redact/src/json-values";
import { copyOf } from "./copy";

test("a promise that complains of any key, as Next's searchParams does, is asked for none", () => {
  const complain = vi.fn();
  const searchParams = new Proxy(Promise.resolve({}), { get: complain, has: complain, ownKeys: complain });
  expect(finish(copyOf({ searchParams, page: 2 }, { values: 100 }))).toEqual({ page: 2 });
  expect(complain).not.toHaveBeenCalled();
});
