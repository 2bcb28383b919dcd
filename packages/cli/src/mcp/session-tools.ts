import type { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import type { CallToolResult } from "@modelcontextprotocol/sdk/types.js";
import { buildReport, filterEvents, findMoment, fitJson, holdsText, pictureNear } from "@showtell/analysis";
import type { SessionEvent } from "@showtell/format";
import { readPicture, type Library, type SavedSession } from "@showtell/library";
import * as z from "zod";
import { videoFrame } from "../media/video-frame";
import { EVIDENCE, MAX_TOKENS, paged, PAGING, READS, SESSION, text, withPictures } from "./replies";

const MOMENT = {
  step: z.int().positive().optional().describe("A step's number in the report"),
  remark: z.int().positive().optional().describe("A remark's number in the report"),
};

export function reportOf(
  { session, warnings }: SavedSession,
  { before, after }: { before?: string; after?: string } = {},
): CallToolResult {
  return text(
    before,
    `Session ${fitJson(session.info.id, 40)}`,
    warnings.length > 0 && `Warnings from reading it: ${fitJson(warnings, 150)}`,
    buildReport(session),
    after,
  );
}

/** Shortens an event's element, which is most of the event's size, unless that would hide `sought`. `get_element` gives it in full. */
function brief(event: SessionEvent, sought?: string): object {
  if (!("element" in event) || !event.element) return event;
  const { selector, name, components, source, used_at, handler } = event.element;
  const element = { selector, name, component: components?.at(-1), source, used_at, handler };
  return sought && !holdsText({ ...event, element }, sought) ? event : { ...event, element };
}

async function pictureAt(saved: SavedSession, t: number): Promise<CallToolResult> {
  const frame = await videoFrame(saved, t);
  if (frame) return withPictures(text(`The video at ${t} s.`), [frame]);
  const near = pictureNear(saved.session, t);
  if (!near)
    throw new Error(
      "The session has no screenshot of the page, and no video that ffmpeg can read at that time.",
    );
  return withPictures(
    text(`No video frame could be read for that time. This is the nearest screenshot, at about ${near.t} s.`),
    [await readPicture(saved, near.path)],
  );
}

/** The tools that look into one session. */
export function addSessionTools(server: McpServer, library: Library): void {
  server.registerTool(
    "get_report",
    {
      description:
        "Start here. A session's report: the files to open first, each problem with its action, request and error, the person's remarks, and the steps.",
      inputSchema: SESSION,
      annotations: READS,
    },
    async ({ session }) => reportOf(await library.find(session)),
  );

  server.registerTool(
    "get_events",
    {
      description:
        "A session's raw events in time order, filtered and paged: actions with what they changed on the page and in state, requests with bodies and callers, console lines, errors with stacks. Long values are cut; with limit 1, far less so.",
      inputSchema: {
        ...SESSION,
        types: z
          .array(z.string())
          .optional()
          .describe(
            "Such as network_request, console, console_error, navigation, page_message, click; `action` is all that the person did",
          ),
        step: z
          .int()
          .positive()
          .optional()
          .describe("Only this step of the report, and what followed from it"),
        from: z.number().optional().describe("Seconds"),
        to: z.number().optional().describe("Seconds"),
        text: z
          .string()
          .optional()
          .describe("Only events that hold this text, in any field. Long values are cut around it"),
        failed: z.boolean().optional().describe("Only errors and failed requests"),
        noise: z.boolean().optional().describe("Also hot reloads and other dev tooling"),
        ...PAGING,
      },
      annotations: READS,
    },
    async (input) =>
      paged(
        "events",
        filterEvents((await library.find(input.session)).session, input).map((event) =>
          brief(event, input.text),
        ),
        input,
      ),
  );

  server.registerTool(
    "get_element",
    {
      description:
        "Everything about the element of a step or remark: source line, components, selectors, text, box, computed styles and, for a remark, the design tokens and rules behind them.",
      inputSchema: { ...SESSION, ...MOMENT },
      annotations: READS,
    },
    async (input) => {
      const { elements } = findMoment((await library.find(input.session)).session, input);
      return elements.length
        ? text(EVIDENCE, fitJson(elements, MAX_TOKENS))
        : text("That step or remark has no element.");
    },
  );

  server.registerTool(
    "get_screenshot",
    {
      description: "A picture of a step, a remark or a time, as an image. Give one of step, remark and t.",
      inputSchema: {
        ...SESSION,
        ...MOMENT,
        t: z.number().nonnegative().optional().describe("Seconds into the session"),
        view: z
          .enum(["element", "before", "after"])
          .default("after")
          .describe("For a step or remark: a crop of its element, or the whole page"),
      },
      annotations: READS,
    },
    async ({ session, t, view, ...moment }) => {
      const saved = await library.find(session);
      if (t !== undefined) return pictureAt(saved, t);
      const found = findMoment(saved.session, moment);
      const name = found.pictures[view];
      if (name && saved.files.has(name))
        return withPictures(text(`The ${view} view, at ${found.t} s.`), [await readPicture(saved, name)]);
      return pictureAt(saved, found.t + (view === "after" ? 0.5 : 0));
    },
  );
}
