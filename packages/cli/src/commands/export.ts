import { mkdir, writeFile } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { engineText } from "@showtell/analysis/engine-text";
import { toDevtools, toHar, toJsonl, toPlaywright, toVtt } from "@showtell/analysis/exports";
import type { Library, SavedSession } from "@showtell/library";
import { Option, type Command } from "commander";
import { framePaths } from "../media/frames";
import { writeMovie, type MovieFormat } from "../media/movie";
import { addReadingCommand, libraryOf, type ReadingOptions } from "../terminal/library-options";
import { print, SESSION_HELP, warn } from "../terminal/output";
import { expectOption } from "./replay";

interface TextOptions {
  out?: string;
  expect?: string[];
}

const TEXTS = {
  har: ({ session }) => toHar(session),
  devtools({ session }) {
    const { text, warnings } = toDevtools(session);
    warnings.forEach(warn);
    return text;
  },
  async playwright({ session }, { expect }, library) {
    const [{ readExpectations }, { keptExpectations }] = await Promise.all([
      import("@showtell/analysis/replay"),
      import("../runner/kept-expectations"),
    ]);
    const all = expect ? readExpectations(expect) : keptExpectations(library, session);
    if (all.some(({ state }) => state))
      warn("A test cannot read the app's state, so each `state` expectation is left out.");
    return toPlaywright(
      session,
      engineText,
      all.filter(({ state }) => !state),
    );
  },
  proof: async ({ session }, { out }, library) =>
    (await import("../keep/proof")).exportProof(session, library, out),
  vtt: ({ session }) => toVtt(session),
  jsonl: async (saved, { out }) => toJsonl(saved.session, await framePaths(saved, out)),
} satisfies Record<
  string,
  (saved: SavedSession, options: TextOptions, library: Library) => string | Promise<string>
>;

interface Options extends ReadingOptions, TextOptions {
  format: keyof typeof TEXTS | MovieFormat;
}

const EXAMPLES = `
Examples:
  showtell export --format har > bug.har
  showtell export latest --format playwright --out tests/coupon.spec.ts
  showtell export --format proof --out proof.md
  showtell export bug.zip --format mp4 --out bug.mp4`;

export function addExport(program: Command): void {
  addReadingCommand(program, "export", "Export a session as a HAR, a test, a proof, captions or a video")
    .argument("[session]", SESSION_HELP, "latest")
    .addOption(
      new Option("--format <format>", "what to export; gif and mp4 need ffmpeg")
        .choices([...Object.keys(TEXTS), "gif", "mp4"])
        .makeOptionMandatory(),
    )
    .option(
      "--out <file>",
      "where to write; by default text is printed, and a video is named after the session",
    )
    .addOption(expectOption())
    .addHelpText("after", EXAMPLES)
    .action(run);
}

async function run(reference: string, options: Options): Promise<void> {
  const { format } = options;
  let { out } = options;
  if (options.expect && format !== "playwright")
    throw new Error("--expect works only with --format playwright.");
  const library = await libraryOf(options);
  const saved = await library.open(reference);
  saved.warnings.forEach(warn);
  if (out && resolve(out) === resolve(saved.path))
    throw new Error("--out names the session itself, which would be overwritten. Name another file.");
  if (out) await mkdir(dirname(out), { recursive: true });

  if (format === "gif" || format === "mp4") {
    out ??= `showtell-${saved.session.info.id.replace(/\W/g, "").slice(0, 6)}.${format}`;
    await writeMovie(saved, format, out);
  } else {
    const text = await TEXTS[format](saved, options, library);
    if (!out) return void process.stdout.write(text);
    await writeFile(out, text);
  }
  print(options, { format, path: resolve(out) }, () => `Wrote ${out}`);
}
