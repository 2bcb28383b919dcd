import { setTimeout as sleep } from "node:timers/promises";
import type { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { code } from "@showtell/analysis";
import { MAX_ANSWER } from "@showtell/format";
import { readResolution, readRuns, type Library } from "@showtell/library";
import { EVIDENCE, READS, SESSION, text, TIMEOUT, withHeartbeat } from "./replies";

const POLL_MS = 300;

/** Adds `wait_for_answer`. It reads what is stored and takes nothing away, so a reply that is lost can be asked for again. */
export function addAnswerTool(server: McpServer, library: Library): void {
  server.registerTool(
    "wait_for_answer",
    {
      description:
        "Waits for the person to answer what they were last shown: the before and after of your last verify_session (yes, or not yet), or the question that you asked with resolve_session and needs_info. Only the person can approve.",
      inputSchema: { ...SESSION, ...TIMEOUT },
      annotations: READS,
    },
    async ({ session, timeout_seconds }, call) => {
      const { id } = (await library.find(session)).session.info;
      async function wait(): Promise<string[]> {
        for (const end = Date.now() + timeout_seconds * 1000; ; await sleep(POLL_MS, null, call)) {
          const answer = answerTo(library.dir, id);
          if (answer) return answer;
          if (Date.now() >= end) return ["No answer yet. Call again to go on waiting."];
        }
      }
      return text(...(await withHeartbeat(call, wait())));
    },
  );
}

/** Undefined while the person has yet to answer. */
function answerTo(dir: string, sessionId: string): string[] | undefined {
  const [run] = readRuns(dir, sessionId);
  const asked = readResolution(dir, sessionId);
  const quoted = (words: string): string[] =>
    words ? [EVIDENCE, `They wrote: ${code(words, MAX_ANSWER)}`] : [];
  const isQuestionOpen = asked?.status === "needs_info" && asked.at >= (run?.answer?.at ?? "");
  if (isQuestionOpen && asked.at >= (run?.isAnswerable ? run.at : ""))
    return asked.answer ? ["The person answered your question.", ...quoted(asked.answer)] : undefined;
  if (!run?.isAnswerable)
    return [
      "The person has nothing to answer. They are asked when verify_session says needs_look or fixed, and by resolve_session with needs_info.",
    ];
  if (!run.answer) return undefined;
  const gist = run.answer.isRight
    ? "The person said yes. Runs with this result now say fixed. Keep it as a test with `npx showtell keep --out DIR`."
    : "The person said: not yet. Change it, call verify_session, and wait again.";
  return [gist, ...quoted(run.answer.text)];
}
