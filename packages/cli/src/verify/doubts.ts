// What the session lacks, and what that means for a verdict.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { code, lacksEvents } from "@showtell/analysis";
import { variablesOf, type ReplayPlan, type Variable } from "@showtell/analysis/replay";
import type { Experiment, Findings } from "@showtell/analysis/verdict";
import { writeWhole } from "@showtell/library";
import type { Prepared } from "../runner/prepare";
import type { ServerData } from "../runner/server-data";
import { maskedValuesOf } from "./masked-values";
import { folderOf, keyOf } from "./stored-baseline";
import { failingIn, findUnreproduced } from "./unreproduced";

export function doubtsOf({ saved, script }: Prepared, { control }: ServerData): string[] {
  const threwUnseen = script.exchanges.some(
    ({ errors, response }) => errors && (response?.status ?? 0) < 400,
  );
  const doubts = [
    lacksEvents(saved.session) &&
      "The session's events.json is not whole, so steps or problems may be missing.",
    threwUnseen &&
      !control &&
      "Only this project's dev server, with the plugin, can say whether the server still throws.",
  ];
  return doubts.filter((doubt) => typeof doubt === "string");
}

/** Counts the bug as not reproduced if it may have gone only because a stand-in was entered. */
export function withStandInDoubts(findings: Findings, experiment: Experiment, prepared: Prepared): Findings {
  if (maskedValuesOf(experiment.plan).every(({ given }) => given !== undefined)) return findings;
  const everFailed = addFailed(prepared, failingIn(findings, experiment));
  const unreproduced = findUnreproduced(findings, experiment, everFailed);
  if (!unreproduced.length) return findings;
  const {
    hasChecks,
    missing,
    partedAt = "A stand-in took the place of a masked value.",
  } = findings.reproduction;
  return { ...findings, reproduction: { hasChecks, missing: [...missing, ...unreproduced], partedAt } };
}

/** The checks that any replay with these values has failed. A live replay, or one after an edit, leaves no baseline. */
function addFailed(prepared: Prepared, names: string[]): string[] {
  const path = join(folderOf(prepared), `failed-${keyOf(prepared)}.json`);
  const earlier = readNames(path);
  const all = [...new Set([...earlier, ...names])];
  if (all.length > earlier.length) writeWhole(path, JSON.stringify(all));
  return all;
}

function readNames(path: string): string[] {
  try {
    return [...JSON.parse(readFileSync(path, "utf8"))];
  } catch {
    return [];
  }
}

export function describeStandIns(unset: Variable[], { steps, signIn }: ReplayPlan): string[] {
  // A field that is typed in several bursts has a shape for each, and the last is the one that counts.
  const latest = variablesOf(steps.toReversed());
  return unset.flatMap(({ variable }) => {
    if (variable === signIn?.password.variable)
      return `The session answered the login form. To check the server's part in signing in, set ${variable}.`;
    const { standIn } = latest.find((one) => one.variable === variable)!;
    if (standIn?.shape === "") return [];
    return `${standIn ? code(standIn.text) : "The first option"} stood in for a masked value. Set ${variable} to give another.`;
  });
}
