import { afterEach, expect, test, vi } from "vitest";
import { click, request, thrown } from "../../../../test/support/sessions";
import { editMeta } from "../journal/meta-editor";
import { createAdmission, resolveLimits } from "./limits";

const LOG = { type: "console", t: 0 };
afterEach(() => vi.restoreAllMocks());

function journalWith(more = {}) {
  const meta = { counts: { events: 0 }, ...more };
  return { meta, edit: editMeta(meta) };
}

test("a flood of logs crowds out no error and no step, and each second has a new allowance", () => {
  const now = vi.spyOn(performance, "now").mockReturnValue(0);
  const admit = createAdmission(resolveLimits({ eventsPerSecond: 2 }), journalWith());
  expect([LOG, LOG, LOG].map(admit)).toEqual([undefined, undefined, "over the limit of 2 events a second"]);
  expect([thrown(0, "no"), request(0, "/a", 500), click(0, "Go")].map(admit).filter(Boolean)).toEqual([]);
  now.mockReturnValue(1000);
  expect(admit(LOG)).toBeUndefined();
});

test("the last fifth of a session's events is kept for steps and problems", () => {
  const admit = createAdmission(resolveLimits({ events: 10 }), journalWith({ counts: { events: 8 } }));
  const full = "over the limit of 10 events";
  expect([LOG, thrown(0, "no"), click(0, "Go"), click(0, "Go")].map(admit)).toEqual([
    full,
    undefined,
    undefined,
    full,
  ]);
});
