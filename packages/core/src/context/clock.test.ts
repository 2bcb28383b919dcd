import { afterEach, expect, test, vi } from "vitest";
import { createClock } from "./clock";

const HOUR = 3_600_000;
afterEach(() => vi.restoreAllMocks());

test.each([
  ["runs on", HOUR],
  ["stops", 0],
])("an hour's sleep is left out of t when the page's clock %s", (_, pageSleep) => {
  let [page, wall] = [0, 1e12];
  vi.spyOn(performance, "now").mockImplementation(() => page);
  vi.spyOn(Date, "now").mockImplementation(() => wall);
  const sleeps = [];
  const clock = createClock(5, (ms) => sleeps.push(ms));
  const pass = (pageMs, wallMs = pageMs) => ((page += pageMs), (wall += wallMs), clock.now());
  clock.run();

  // The minute is a hidden tab's throttled timer, and the last step is the wall clock being set back.
  expect([pass(60_000), pass(pageSleep, HOUR), pass(1000), pass(1000, -HOUR)]).toEqual([65, 65, 66, 67]);
  expect(sleeps).toEqual([HOUR]);
});
