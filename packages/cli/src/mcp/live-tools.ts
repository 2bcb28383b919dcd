import { setTimeout as sleep } from "node:timers/promises";
import type { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import type { CallToolResult } from "@modelcontextprotocol/sdk/types.js";
import { fitPicture, leaveAnswer, takeNote, type Library } from "@showtell/library";
import * as z from "zod";
import { EVIDENCE, text, TIMEOUT, withHeartbeat, withPictures } from "./replies";

const POLL_MS = 50;

/** The tools for working along with a person who is still recording. */
export function addLiveTools(server: McpServer, { dir }: Library): void {
  async function nextRemark(seconds: number, signal: AbortSignal): Promise<CallToolResult> {
    for (const end = Date.now() + seconds * 1000; ; await sleep(POLL_MS, null, { signal })) {
      signal.throwIfAborted();
      const note = takeNote(dir);
      if (note && !note.reference) return text(note.text);
      if (note) {
        const crop = note.crop && (await fitPicture(Buffer.from(note.crop, "base64")).catch(() => undefined));
        return withPictures(text(`Remark ${note.reference}`, EVIDENCE, note.text), crop ? [crop] : []);
      }
      if (Date.now() >= end) return text("No remark yet. Call again to go on waiting.");
    }
  }

  server.registerTool(
    "wait_for_remark",
    {
      description:
        'For a person who records with "Send notes to my agent as I go" ticked. Returns their next remark as soon as it is made, with its source line, values and picture. Each comes once, and those made between calls are kept. Make the change, tell them with answer_remark, and call this again until it says that the recording has ended.',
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
      if (answer.status === "question" && !answer.text.trim()) throw new Error("A question needs its text.");
      leaveAnswer(dir, remark, answer);
      return text("Sent to the pin.");
    },
  );
}
