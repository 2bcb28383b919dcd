import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { InvalidArgumentError, Option, type Command } from "commander";
import type { BrowserOptions } from "../runner/browser";
import { addReadingCommand, examples, libraryOf, type ReadingOptions } from "../terminal/library-options";
import { print, progress, SESSION_HELP, warn } from "../terminal/output";

type Options = ReadingOptions & Partial<BrowserOptions>;

const EXIT_CODES = { fixed: 0, needs_look: 0, not_fixed: 1, incomplete: 2 };
const STRICT_EXIT_CODE = 3;
const MAX_TILES = 30;
const VERIFY_HELP = [
  "Run it before you edit, and see that the bug reproduced. Then fix it, and run it again. When it needs a look, it suggests --expect flags to weigh against the person's note.",
  "The session answers the app's requests. The live server is used only when needed, or with --live. With the plugin's `data` option, its data is rewound for that replay and then put back.",
  "Exits with 0 when it is fixed or needs a look, 1 when it is not fixed, and 2 when the bug did not reproduce or a step could not be replayed. With --strict, it exits with 3 when it needs a look.",
].join("\n\n");

/** The flags that say what a browser may reach, and as whom. */
export function withBrowserFlags(command: Command): Command {
  return command
    .option(
      "--allow-host <host>",
      "let the browser reach this host as well as localhost; may be repeated",
      (host, known: string[] = []) => [...known, host],
    )
    .option("--storage-state <file>", "Playwright's file of cookies and storage, for an app behind a login");
}

export function urlOption(): Option {
  return new Option(
    "--url <url>",
    "where the app runs now (default: the running dev server, or else the recorded origin)",
  );
}

export function resetOption(): Option {
  return new Option(
    "--reset <command>",
    "run this command to seed the server's data before each live replay",
  );
}

export function expectOption(): Option {
  return new Option(
    "--expect <expectation>",
    "what must hold after the fix: text=, has=, lacks=, present, gone, count=, order=, style=, url=, request=, unsent= (a request that must not be sent), state=PATH:VALUE (in the app's stores), or JSON; may be repeated",
  ).argParser((written, known: string[] = []) => [...known, written]);
}

export function addVerify(program: Command): void {
  withBrowserFlags(
    addReadingCommand(program, "verify", "Replay a session against the app, and say what is fixed"),
  )
    .argument("[session]", SESSION_HELP, "latest")
    .addOption(urlOption())
    .addOption(expectOption())
    .option("--mock", "never ask the server for what the session can answer; other requests still reach it")
    .option("--live", "judge by the live server's responses, for a fix in a server outside the project")
    .addOption(resetOption())
    .option("--strict", "exit with 3 when it needs a look")
    .addHelpText(
      "after",
      `${examples("verify", "verify --expect 'text=$42.50' --expect 'request=POST /api/orders'", "verify --strict --expect 'state=cart.total:1800' --expect 'unsent=DELETE /api/cart'")}\n\n${VERIFY_HELP}`,
    )
    .action(
      async (
        reference: string,
        options: Options & { mock?: boolean; live?: boolean; strict?: boolean; expect?: string[] },
      ) => {
        const [{ verify }, { describeResult }, { readExpectations }] = await Promise.all([
          import("../verify/verify"),
          import("@showtell/analysis/verdict"),
          import("@showtell/analysis/replay"),
        ]);
        const expect = readExpectations(options.expect ?? []);
        const library = await libraryOf(options);
        const saved = await library.open(reference);
        saved.warnings.forEach(warn);
        const result = await verify(saved, library, {
          ...options,
          expect,
          onRewind: warn,
          onProgress: progress("Replaying"),
        });
        print(options, result, () => describeResult(result));
        process.exitCode =
          options.strict && result.verdict === "needs_look" ? STRICT_EXIT_CODE : EXIT_CODES[result.verdict];
      },
    );
}

export function addRun(program: Command): void {
  withBrowserFlags(
    addReadingCommand(
      program,
      "run",
      "Run the steps in a Chrome Recorder JSON file, and save them as a session",
    ),
  )
    .argument("<steps>", "a JSON file, or - for standard input")
    .option("--url <url>", "where the app runs (default: the running dev server)")
    .addHelpText("after", examples("run steps.json --url http://localhost:5173"))
    .action(async (file: string, options: Options) => {
      const [{ readSteps }, { runSteps }, { buildReport }] = await Promise.all([
        import("../runner/read-steps"),
        import("../runner/run"),
        import("@showtell/analysis"),
      ]);
      const steps = await readSteps(file);
      const { saved, failure } = await runSteps(steps, await libraryOf(options), {
        ...options,
        onProgress: progress("Running"),
      });
      const report = saved && buildReport(saved.session);
      print(options, { id: saved?.session.info.id, path: saved?.path, failure, report }, () => report ?? "");
      if (saved) warn(`Saved as ${saved.path}`);
      if (failure)
        throw new Error(
          `${failure.step} failed: ${failure.why}${failure.screenshot ? `\nThe page then: ${failure.screenshot}` : ""}`,
        );
    });
}

function pixels(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) < 100 || Number(text) > 4000)
    throw new InvalidArgumentError("It must be from 100 to 4000.");
  return Number(text);
}

export function addScreenshot(program: Command): void {
  withBrowserFlags(
    addReadingCommand(
      program,
      "screenshot",
      "Take a screenshot of a page or element, split into images small enough for an agent",
    ),
  )
    .argument("<url>", "the page")
    .option("--selector <selector>", "only this element")
    .option("--full-page", "the whole page, and not just the window")
    .option("--width <px>", "the window's width", pixels, 1280)
    .option("--height <px>", "the window's height", pixels, 720)
    .option("--out <file>", "where to write the PNG; further tiles are numbered")
    .addHelpText("after", examples("screenshot http://localhost:5173/cart --selector .total"))
    .action(async (url: string, options: Options & { out?: string }) => {
      const [{ screenshot }, { newRunFolder }] = await Promise.all([
        import("../runner/screenshot"),
        import("../runner/folder"),
      ]);
      const { tiles, leftOut } = await screenshot({ ...options, url, maxTiles: MAX_TILES });
      const stem =
        options.out?.replace(/\.png$/i, "") ??
        join(await newRunFolder(await libraryOf(options)), "screenshot");
      const files = tiles.map((_, index) => `${stem}${index ? `-${index + 1}` : ""}.png`);
      await Promise.all(files.map((file, index) => writeFile(file, tiles[index]!)));
      if (leftOut) warn(`${leftOut} further tiles were left out. Use --selector for a part.`);
      print(options, { files, left_out: leftOut }, () => files.join("\n"));
    });
}
