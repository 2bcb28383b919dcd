// The viewer's one write. An agent takes an answer as the person's word, so only the viewer's own page may give one.
import { randomUUID } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { MAX_ANSWER, type Run } from "@showtell/format";
import {
  answerRun,
  carriesToken,
  isLoopbackPeer,
  isSameOrigin,
  readBoundedJson,
  Refusal,
} from "@showtell/library";
import * as z from "zod/mini";

/** JSON may spell a character with six bytes. */
const MAX_BYTES = 6 * MAX_ANSWER + 100;
const answerSchema = z.object({ isRight: z.boolean(), text: z.string() });

/** Each throws a `Refusal` for a request that is not from the viewer's page on this machine. */
interface Answers {
  giveToken(request: IncomingMessage): { token: string };
  take(request: IncomingMessage, findRun: () => Promise<[sessionId: string, runId: string]>): Promise<Run>;
}

/** For a server that has already checked that the host is loopback's. */
export function createAnswers(libraryDir: string): Answers {
  const token = randomUUID();
  return {
    giveToken(request) {
      checkSender(request);
      return { token };
    },

    async take(request, findRun) {
      if (!carriesToken(checkSender(request), token))
        throw new Refusal(403, "The token is not this server's.");
      const { data } = answerSchema.safeParse(await readBoundedJson(request, MAX_BYTES));
      if (!data) throw new Refusal(400, `An answer is a yes or a no, with at most ${MAX_ANSWER} characters.`);
      const [sessionId, runId] = await findRun();
      try {
        return answerRun(libraryDir, sessionId, runId, { ...data, from: "viewer" });
      } catch (error) {
        throw new Refusal(409, (error as Error).message);
      }
    },
  };
}

/** Returns the request as the guards read it. */
function checkSender({ headers, method = "", socket }: IncomingMessage): Pick<Request, "headers" | "method"> {
  const asking = {
    method,
    headers: new Headers(
      Object.entries(headers).map(([name, value]): [string, string] => [name, String(value)]),
    ),
  };
  if (!isLoopbackPeer(socket.remoteAddress ?? ""))
    throw new Refusal(403, "Answers are taken only from this machine.");
  if (!isSameOrigin(asking)) throw new Refusal(403, "Answers are taken only from the viewer's own page.");
  return asking;
}
