import { describe, expect, test } from "vitest";
import { bugOf, judged, label } from "../../../../test/support/experiments";
import { click } from "../../../../test/support/sessions";

const EXPECTATION = "text=Paid";

/** A status is wrong, and a later click changes the total. `beside` is on the page throughout. */
function bugWith(beside) {
  return bugOf([
    { page: ["Open", "Total $5", ...beside], pointed: label("Open"), note: "this is wrong" },
    { action: click(0, "Remove"), page: ["Open", "Total $3", ...beside] },
  ]);
}

const repairWith = (beside, later) => ({
  0: { page: ["Paid", "Total $5", ...beside], pointed: label("Paid") },
  1: { page: ["Paid", ...later, ...beside] },
});

describe.each([
  ["comes a step late in one run", "Ready", { 0: { page: ["Open", "Total $5"] } }, "Ready"],
  ["comes after a placeholder in one run", "Ready", { 0: { page: ["Open", "Total $5", "Wait"] } }, "Ready"],
  [
    "is another in each run",
    "Be bold",
    {
      0: { page: ["Open", "Total $5", "Take a long walk"] },
      1: { page: ["Open", "Total $3", "Take a long walk"] },
    },
    "Rest",
  ],
])("a line that %s", (_how, line, again, inReplay) => {
  const verify = (later) => bugWith([line])(repairWith([inReplay], later), { expect: EXPECTATION, again });

  test("is no change", () => expect(verify(["Total $3"])).toMatchObject(judged("fixed")));

  test("hides no line that a later step now adds", () =>
    expect(verify(["Total $3", "Could not save"])).toMatchObject(judged("needs_look", "Could not save")));

  test("hides no line that a later step now changes", () =>
    expect(verify(["Total $9"])).toMatchObject(
      judged("needs_look", "shows `Total $9`, and showed `Total $3`"),
    ));
});

test("a clock is no change, although one run shows a time that the other showed a step earlier", () => {
  const verify = bugOf([
    { page: ["Open", "Up 1 s"], pointed: label("Open"), note: "this is wrong" },
    { action: click(0, "Wait"), page: ["Open", "Up 2 s"] },
  ]);
  const again = { 0: { page: ["Open", "Up 2 s"] }, 1: { page: ["Open", "Up 3 s"] } };
  const repair = { 0: { page: ["Paid", "Up 4 s"], pointed: label("Paid") }, 1: { page: ["Paid", "Up 5 s"] } };
  expect(verify(repair, { expect: EXPECTATION, again })).toMatchObject(judged("fixed"));
});
