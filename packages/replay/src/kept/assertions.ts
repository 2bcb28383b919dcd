// Each resolves to what is wrong, or to undefined.
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fails, judge, type Inputs } from "@showtell/analysis/kept";
import { isLook, type Expectation, type Look, type Observations } from "@showtell/analysis/replay";
import { callOf, isDataRequest } from "@showtell/analysis/values";
import type { Page } from "playwright-core";
import { survey, viewFor } from "../player/looking";
import { countOtherPixels, maskedScreenshot } from "../tab/pictures";

const MAX_FOUND = 600;

export async function findUnmet(
  page: Page,
  { script, pointed }: Inputs,
  { steps }: Observations,
  expectation: Expectation,
): Promise<string | undefined> {
  const { remark } = expectation;
  const looks = script.steps.flatMap(({ moments }) => moments.filter(isLook));
  const ofPage: Look = { at: 0, targets: [], regions: [], boundExpectations: [] };
  const look = remark ? looks.find((one) => one.remark === remark) : ofPage;
  if (!look) throw new Error(`The inputs have no remark ${remark}.`);
  const view = await viewFor(page, expectation, look, await survey(page, look));
  const calls = steps.flatMap(({ events }) => events.filter(isDataRequest)).map(callOf);
  const bound = { expectation, remark, isOnElement: pointed.includes(remark ?? 0) };
  const { holds, found } = judge(bound, view, calls);
  if (holds) return undefined;
  const shown = holds === undefined ? "a part that is too large to be read whole" : found.slice(0, MAX_FOUND);
  return `Expected: ${JSON.stringify(expectation)}\nFound: ${shown}`;
}

/** The recorded problems of the steps so far, and anything that is thrown in the last of them. */
export function findProblems({ problems }: Inputs, observations: Observations): string | undefined {
  const last = observations.steps.length - 1;
  const thrown = { kind: "uncaught", step: last, message: "Nothing is thrown" } as const;
  const failed = [...problems.filter(({ step }) => step <= last), thrown].find((one) =>
    fails(one, observations),
  );
  const errors = observations.steps[failed?.step ?? last]!.events.filter(
    (one) => one.type === "console_error",
  );
  return (
    failed && [`Expected: ${failed.message}`, ...errors.map(({ message }) => `Found: ${message}`)].join("\n")
  );
}

export async function findOtherPicture(
  page: Page,
  { pictures }: Inputs,
  remark: number,
): Promise<string | undefined> {
  if (!pictures[remark]) throw new Error(`The inputs have no picture of remark ${remark}.`);
  const { file, frame, tolerance } = pictures[remark];
  const folder = await mkdtemp(join(tmpdir(), "showtell-"));
  try {
    const pixels = await countOtherPixels(file, await maskedScreenshot(page, join(folder, "now.png"), frame));
    if (pixels === undefined) return `${file} could not be read.`;
    return pixels > tolerance ? `${pixels} pixels differ from ${file}, and ${tolerance} may.` : undefined;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
