import { readFile } from "node:fs/promises";
import type { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { code, describeTrace } from "@showtell/analysis";
import { readExpectations } from "@showtell/analysis/replay";
import { describeResult } from "@showtell/analysis/verdict";
import { fitPicture, type Library, type Picture } from "@showtell/library";
import * as z from "zod";
import type { BrowserOptions } from "../runner/browser";
import { runSteps } from "../runner/run";
import { screenshot } from "../runner/screenshot";
import { trace } from "../trace/trace";
import { verify } from "../verify/verify";
import { SESSION, text, withHeartbeat, withPictures } from "./replies";
import { reportOf } from "./session-tools";

/** Set by whoever starts the server, so that no tool call can widen them. */
export type BrowserFlags = Omit<BrowserOptions, "url" | "signal">;

const URL_INPUT = {
  url: z.string().optional().describe("Where the app runs now. By default, the running dev server"),
};
const MOCK_INPUT = {
  mock: z
    .boolean()
    .optional()
    .describe("Never ask the server for what the session can answer. Seldom needed"),
};
const EXPECT_HELP =
  'What must hold once it is fixed. Each has one of: text, has, lacks (strings), present, gone (true), count, order (texts), style ({"color":"red"}), url, request ("POST /api/x", with optional body fields), unsent ("DELETE /api/x", a request that must not be sent), state ({"path":"cart.total","equals":1800}, a value in the app\'s stores). A string is read as --expect reads it, such as "text=Paid". It is about the last remark\'s element, unless it has remark (a number), in (row, list, table, pager, dialog, page) or selector.';
const ACTS = { readOnlyHint: false, openWorldHint: false };
const MAX_CROPS = 4;
const MAX_TILES = 2;
const MAX_TRACE_TOKENS = 7500;

function pictures(paths: (string | undefined)[]): Promise<Picture[]> {
  return Promise.all(
    paths.flatMap((path) => path ?? []).map(async (path) => fitPicture(await readFile(path))),
  );
}

/** The tools that open the app in a real browser. */
export function addBrowserTools(server: McpServer, library: Library, flags: BrowserFlags): void {
  server.registerTool(
    "verify_session",
    {
      description:
        "Replays a session in a real browser, on the code as recorded and on today's, and gives a verdict: fixed, needs_look, not_fixed or incomplete. Call it before you edit, and see that the bug reproduced; then fix; then call it again. The session answers the app's requests, and the live server is used only when needed or with `live`. Only `fixed` is proof. With needs_look the person is shown before and after, and wait_for_answer gives their yes or no. It also suggests --expect flags that pin today's result: weigh them against the person's note, and pass the right ones in `expect`. Crops come as images, before and then after.",
      inputSchema: {
        ...SESSION,
        ...URL_INPUT,
        expect: z
          .array(z.union([z.record(z.string(), z.unknown()), z.string()]))
          .optional()
          .describe(EXPECT_HELP),
        ...MOCK_INPUT,
        live: z
          .boolean()
          .optional()
          .describe("The fix is on a server outside this project: rest the verdict on its answers"),
      },
      annotations: ACTS,
    },
    async ({ session, expect = [], ...options }, call) => {
      const settings = { ...flags, ...options, signal: call.signal, expect: readExpectations(expect) };
      const findings = await withHeartbeat(call, verify(await library.find(session), library, settings));
      const doubtful = findings.remarks
        .filter(({ outcome }) => outcome !== "kept")
        .flatMap(({ crops }) => [crops.before, crops.after]);
      return withPictures(
        text(describeResult(findings)),
        await pictures([findings.failure?.screenshot, ...doubtful.slice(0, MAX_CROPS)]),
      );
    },
  );

  server.registerTool(
    "trace_session",
    {
      description:
        "When the report leaves the cause open: replays a session as verify_session does, ranks the app's own functions behind each remark and problem, with their values, and lists briefly what each step ran. Give `at` to see the local values each time that a line runs, and `show` to open one of them.",
      inputSchema: {
        ...SESSION,
        ...URL_INPUT,
        step: z.int().positive().optional().describe("Only this step of the report"),
        at: z.array(z.string()).max(10).optional().describe("Lines, such as src/cart.ts:12"),
        show: z
          .array(z.string())
          .max(10)
          .optional()
          .describe("Variables or fields to print at those lines, such as cart.lines[0]"),
        all: z.boolean().optional().describe("List every function that each step ran"),
        ...MOCK_INPUT,
        live: z.boolean().optional().describe("Replay with the live server's responses only"),
      },
      annotations: ACTS,
    },
    async ({ session, ...options }, call) =>
      text(
        describeTrace(
          await withHeartbeat(
            call,
            trace(await library.find(session), library, { ...flags, ...options, signal: call.signal }),
          ),
          options.all ?? options.step !== undefined,
          MAX_TRACE_TOKENS,
        ),
      ),
  );

  server.registerTool(
    "run_steps",
    {
      description:
        'Does steps in a real browser, and returns the report of the new session: each step with its requests, errors and source lines. Steps are Chrome Recorder JSON: {"type":"click","selectors":["aria/Save"]}, and likewise doubleClick, hover, change (value), drag (to: selectors), scroll (x, y), waitForElement, navigate (url), setViewport (width, height), key (key), wait (ms). A selector is CSS, or starts with aria/, text/ or xpath/.',
      inputSchema: { ...URL_INPUT, steps: z.array(z.record(z.string(), z.unknown())) },
      annotations: ACTS,
    },
    async ({ url, steps }, call) => {
      const { saved, failure } = await withHeartbeat(
        call,
        runSteps(steps, library, { ...flags, url, signal: call.signal }),
      );
      const said = failure ? text(`${failure.step} failed: ${code(failure.why, 300)}`).content : [];
      const reply = {
        content: [...said, ...(saved ? reportOf(saved).content : [])],
        isError: Boolean(failure),
      };
      return withPictures(reply, await pictures([failure?.screenshot]));
    },
  );

  server.registerTool(
    "screenshot_page",
    {
      description:
        "A picture of the running app as it is now: the window, the whole page in tiles, or one element.",
      inputSchema: {
        url: z.string().describe("The page"),
        selector: z.string().optional().describe("CSS, or aria/Name or text/Words"),
        full_page: z.boolean().optional(),
        width: z.int().min(100).max(4000).optional(),
        height: z.int().min(100).max(4000).optional(),
        max_tiles: z.int().min(1).max(6).default(MAX_TILES).describe("Each costs up to about 3,400 tokens"),
      },
      annotations: { readOnlyHint: true, openWorldHint: false },
    },
    async ({ full_page, max_tiles, ...input }, call) => {
      const { tiles, leftOut } = await withHeartbeat(
        call,
        screenshot({ ...flags, ...input, fullPage: full_page, maxTiles: max_tiles, signal: call.signal }),
      );
      return withPictures(
        text(
          `The pictures are in order from the top.${leftOut ? ` ${leftOut} more tiles were left out; raise max_tiles, or give a selector.` : ""}`,
        ),
        await Promise.all(tiles.map(fitPicture)),
      );
    },
  );
}
