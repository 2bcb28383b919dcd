import { expect, test } from "vitest";
import { leaveRun } from "../../../../test/support/runs";
import { scratchFolder } from "../../../../test/support/saved";
import { proofOf } from "./proofs";
import { answerRun, readRunPicture, readRuns } from "./runs";

const YES = { isRight: true, text: "", from: "terminal" };

test("only the newest run takes an answer, and only if a yes could settle it", async () => {
  const dir = scratchFolder("runs");
  const first = await leaveRun(dir, "one", "needs_look");
  const second = await leaveRun(dir, "one", "not_fixed", { reasons: ["remark 1 is unchanged"] });
  expect(() => answerRun(dir, "one", first, YES)).toThrow("A newer run");
  expect(() => answerRun(dir, "one", second, YES)).toThrow("remark 1 is unchanged");
  expect(() => answerRun(dir, "other", second, YES)).toThrow("no such run");
  expect(readRuns(dir, "one").map(({ answer }) => answer)).toEqual([undefined, undefined]);
});

test("old runs go, except for one that the person answered", async () => {
  const dir = scratchFolder("runs");
  const answered = await leaveRun(dir, "one", "needs_look");
  answerRun(dir, "one", answered, YES);
  for (let count = 0; count < 25; count++) await leaveRun(dir, "one", "fixed");
  const runs = readRuns(dir, "one");
  expect([runs.length, runs.at(-1).id]).toEqual([21, answered]);
});

test("a yes proves a run that needed a look, and a no ends the proof of one that was fixed", async () => {
  const [dir, root] = [scratchFolder("runs"), scratchFolder("project")];
  answerRun(dir, "one", await leaveRun(dir, "one", "needs_look", { root }), YES);
  expect((await proofOf(dir, "one")).outcome).toBe("proved");
  answerRun(dir, "one", await leaveRun(dir, "one", "fixed", { root }), { ...YES, isRight: false });
  expect((await proofOf(dir, "one")).outcome).toBe("needs_look");
});

test("a run gives out its pictures, and none of its other files", async () => {
  const dir = scratchFolder("runs");
  const comparisons = [{ changes: [], before: "../../run.png", after: "after.png" }];
  const id = await leaveRun(dir, "one", "fixed", {
    comparisons,
    files: { "after.png": "dots", "result.json": "{}" },
  });
  expect(String(readRunPicture(dir, "one", id, "after.png").data)).toBe("dots");
  for (const name of ["result.json", "../../run.png"])
    expect(() => readRunPicture(dir, "one", id, name)).toThrow("no such picture");
});
