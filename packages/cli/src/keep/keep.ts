import { createRequire } from "node:module";
import { join, relative, resolve } from "node:path";
import { code } from "@showtell/analysis";
import { isCheck, listData } from "@showtell/analysis/kept";
import { decide } from "@showtell/analysis/verdict";
import { noteKeptTest, type Library, type SavedSession } from "@showtell/library";
import { keptExpectations } from "../runner/kept-expectations";
import type { ReplayOptions } from "../runner/prepare";
import { withExperiment } from "../verify/verify";
import { findConfig, writeConfig } from "./playwright-config";
import { proveTest } from "./prove";
import { writeTest } from "./write-test";

interface Kept {
  spec: string;
  /** All that was written. */
  files: string[];
  needsServer: boolean;
  /** The app's data that enters the repository. */
  data: string[];
  notes: string[];
}

export const HOW_TO_INSTALL_RUNNER = "npm install --save-dev @playwright/test";

/** Verifies the session once more, and writes it as a test. Throws, saying why, if that would prove nothing. */
export function keep(
  saved: SavedSession,
  library: Library,
  options: ReplayOptions & { out: string },
): Promise<Kept> {
  const { session } = saved;
  const given = options.expect ?? [];
  const expect = given.length ? given : keptExpectations(library, session);

  return withExperiment(saved, library, { ...options, expect, learns: true }, async (outcome) => {
    const { prepared, deciding, trials, data } = outcome;
    const { verdict, rules } = decide(deciding.findings);
    const reasons = rules.at(-1)!.reasons?.slice(0, 3).join("; ");
    if (verdict === "not_fixed" || verdict === "incomplete" || deciding.findings.approval?.isRight === false)
      throw new Error(
        prepared.scrubber.text(`Nothing was kept, since the verdict is ${verdict}: ${reasons}.`),
      );

    const proven = await proveTest(outcome, given).catch((error: Error) => {
      throw new Error(prepared.scrubber.text(error.message));
    });
    const { files, inputs } = writeTest(options.out, session, proven, options.reset);
    const [spec] = files as [string];
    const { root } = inputs;
    noteKeptTest(library.dir, session.info.id, relative(root, resolve(spec)));
    const config = findConfig(options.out) ?? findConfig(root);
    if (!config) files.push(relative(".", writeConfig(root, resolve(options.out), new URL(prepared.url))));

    const { serverReason, calls } = proven;
    const writes = [...trials.flatMap(({ account }) => account.writes), ...(proven.writes ?? [])];
    const unchecked = deciding.findings.remarks.filter(
      ({ number, outcome }) =>
        outcome !== "kept" && !calls.some((call) => isCheck(call) && call.remark === number),
    );
    const notes = [
      serverReason
        ? `It needs the real server, since ${serverReason}. Its \`server\` option takes a reset command and a sign-in hook.`
        : "It needs no back end and no sign-in.",
      !serverReason &&
        deciding.findings.changed.server &&
        "Code on the server has changed too, which this test does not run.",
      verdict === "needs_look" &&
        `The verdict is needs_look, so the test checks no more than was asked for: ${reasons}.`,
      ...unchecked.map(({ number, text }) => `It checks nothing of remark ${number}, ${code(text)}.`),
      inputs.unanswered.length > 0 &&
        `It passes although nothing answers ${inputs.unanswered.map((name) => code(name)).join(", ")}.`,
      writes.length > 0 &&
        `These writes were sent to the server: ${writes.map((name) => code(name)).join(", ")}.`,
      ...data.notes,
      config && `${relative(".", config)} must include it, and start the dev server.`,
      !findRunner(root) && `Install Playwright's runner: ${HOW_TO_INSTALL_RUNNER}`,
    ].filter((note) => typeof note === "string");
    return prepared.scrubber.data({
      spec,
      files,
      needsServer: inputs.needsServer,
      data: listData(inputs),
      notes,
    });
  });
}

export function findRunner(root: string): string | undefined {
  try {
    return createRequire(join(resolve(root), "package.json")).resolve("@playwright/test/cli");
  } catch {
    return undefined;
  }
}

export function describeKept({ spec, files, data, notes }: Kept): string {
  return [
    `Wrote ${files.join(", ")}.`,
    "The test passes on today's code, and fails on the code as recorded.",
    ...notes,
    ...(data.length
      ? [
          "",
          "This data will enter your repository. Credentials are redacted, and the rest is as the app had it:",
          ...data,
        ]
      : []),
    "",
    `Run it with: npx playwright test ${spec}`,
  ].join("\n");
}
