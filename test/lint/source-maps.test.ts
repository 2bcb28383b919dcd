import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/saved";

test("every source map tells DevTools to pass over our code", () => {
  const maps = readdirSync(join(ROOT, "dist/chunks")).filter((name) => name.endsWith(".map"));
  expect(maps.length).toBeGreaterThan(0);
  for (const name of maps) {
    const { sources, ignoreList } = JSON.parse(readFileSync(join(ROOT, "dist/chunks", name), "utf8"));
    expect(ignoreList).toEqual([...sources.keys()]);
  }
});
