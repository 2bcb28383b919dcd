// What the command line makes of real recordings. released.spec.ts opens the same files in a browser.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { showtell } from "../support/cli";
import { ROOT, scratchFolder } from "../support/saved";

const RELEASED = join(ROOT, "test/promises/1.0.0");

test("a session of format 1.0.0 opens whole, and resolves from its build's sources", async () => {
  const dir = scratchFolder("released");
  cpSync(RELEASED, dir, { recursive: true });
  const { code, stdout, stderr } = await showtell(["show", join(dir, "session.zip"), "--dir", dir]);
  expect([code, stderr]).toEqual([0, ""]);
  for (const fact of [
    "gave 404",
    "src/forecast.js:2",
    "index.html:",
    "this heading is way too heavy",
    "city_chosen",
    "tester-7",
  ])
    expect(stdout).toContain(fact);
});

test("a session of format 1.1.0 keeps its state, callers, values and replies", async () => {
  const zip = join(ROOT, "test/promises/1.1.0/live/session.zip");
  const { code, stdout, stderr } = await showtell(["show", zip, "--dir", scratchFolder("released")]);
  expect([code, stderr]).toEqual([0, ""]);
  for (const fact of [
    "quantities.mug",
    "src/cart/coupon.ts:4",
    "discount: 0",
    "formatPrice",
    "With or without tax?",
  ])
    expect(stdout).toContain(fact);
});

test("a session of format 1.2.0 keeps its leads, what its steps changed, and what ran on the server", async () => {
  const zip = join(ROOT, "test/promises/1.2.0/replayed/session.zip");
  const { code, stdout, stderr } = await showtell(["show", zip, "--dir", scratchFolder("released")]);
  expect([code, stderr]).toEqual([0, ""]);
  for (const fact of [
    "never uses `cancel`",
    "code for `GET /invoices`",
    "data.invoices.length",
    "form action",
  ])
    expect(stdout).toContain(fact);
});
