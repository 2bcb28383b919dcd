import type { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import type { CallToolResult } from "@modelcontextprotocol/sdk/types.js";
import {
  confirmNote,
  fitPicture,
  leaveAnswer,
  noteListening,
  offeredNotes,
  offerNote,
  type Library,
  type OfferedNote,
} from "@showtell/library";
import * as z from "zod";
import { EVIDENCE, text, TIMEOUT, withHeartbeat, withPictures } from "./replies";
import { createWaiting, itemsOf } from "./waiting";

const POLL_MS = 50;
const SENT_BEFORE =
  "The following was sent to an earlier call, whose reply may have been lost. Ignore it if you have seen it.";

/** The tools for working along with a person who is still recording. */
export function addLiveTools(server: McpServer, { dir }: Library): void {
  const wait = createWaiting<OfferedNote>(
    {
      next: () => offerNote(dir),
      unconfirmed: () => offeredNotes(dir),
      confirm: confirmNote,
      keyOf: ({ file }) => file.path,
    },
    POLL_MS,
  );

  async function nextRemark(seconds: number, signal: AbortSignal): Promise<CallToolResult> {
    noteListening(dir);
    const { fresh, repeated } = await wait(seconds, signal);
    noteListening(dir);
    const crops = await Promise.all(
      itemsOf({ fresh, repeated }).map(({ crop }) =>
        crop ? fitPicture(Buffer.from(crop, "base64")).catch(() => []) : [],
      ),
    );
    const news = fresh ? linesOf(fresh) : ["No remark yet. Call again to go on waiting."];
    // A repeated "recording has ended" is left out beside a new remark, where it would seem to end this recording.
    const again = repeated.filter(({ reference }) => reference ?? !fresh).flatMap(linesOf);
    return withPictures(text(...news, again.length > 0 && SENT_BEFORE, ...again), crops.flat());
  }

  server.registerTool(
    "wait_for_remark",
    {
      description:
        'For a person who records with "Send notes to my agent as I go" ticked. Returns their next remark as soon as it is made, with its source line, values and picture. Those made between calls are kept, and one that you have not answered may come again. Make the change, tell them with answer_remark, and call this again until it says that the recording has ended.',
      inputSchema: TIMEOUT,
      annotations: { destructiveHint: false, openWorldHint: false },
    },
    ({ timeout_seconds }, call) => withHeartbeat(call, nextRemark(timeout_seconds, call.signal)),
  );

  server.registerTool(
    "answer_remark",
    {
      description:
        "Shows your answer on a remark's pin in the app. The person's answer to a question comes through wait_for_remark.",
      inputSchema: {
        remark: z.string().describe("As wait_for_remark named it"),
        status: z.enum(["working", "done", "question"]),
        text: z.string().max(2000).default("").describe("A sentence of plain text"),
      },
      annotations: { destructiveHint: false, openWorldHint: false },
    },
    ({ remark, ...answer }) => {
      if (answer.status === "question" && !answer.text.trim())
        throw new Error("The status `question` needs the question itself in `text`.");
      // An answer confirms the remark itself, but not a later note that changed or withdrew it.
      for (const note of offeredNotes(dir))
        if (note.reference === remark && !note.isFollowUp) confirmNote(note);
      leaveAnswer(dir, remark, answer);
      return text("Sent to the pin.");
    },
  );
}

function linesOf({ reference, text }: OfferedNote): string[] {
  return reference ? [`Remark ${reference}`, EVIDENCE, text] : [text];
}

/** Confirms each "recording has ended" note: a client that now waits for the session has evidently heard it. */
export function confirmEndings({ dir }: Library): void {
  for (const note of offeredNotes(dir)) if (!note.reference) confirmNote(note);
}
