import type { ServerQuestion, ServerSide } from "@showtell/format";
import * as z from "zod/mini";
import { Refusal } from "./refusal";
import { readRoutes } from "./route-files";

/** What a dev server did for the requests of a page that is being recorded. */
export interface ServerLog {
  /** Keeps the log watching for a few more seconds. */
  renew(): Promise<void>;
  /** What the server did for one request. Each request is reported only once. */
  take(question: ServerQuestion): Promise<ServerSide | undefined>;
}

const questionsSchema = z
  .array(
    z.object({ method: z.string(), path: z.string().check(z.maxLength(8192)), at: z.optional(z.number()) }),
  )
  .check(z.maxLength(1000));

export async function answerServerSide(
  request: Request,
  root: string,
  log?: ServerLog,
): Promise<(ServerSide | null)[]> {
  const { data: questions } = questionsSchema.safeParse(await request.json().catch(() => undefined));
  if (!questions) throw new Refusal(400, "the body is not a list of requests");
  if (questions.every(({ at }) => at !== undefined)) {
    await log?.renew();
    return Promise.all(questions.map(async (question) => (await log?.take(question)) ?? null));
  }
  const fileOf = await readRoutes(root);
  return questions
    .map(fileOf)
    .map((file) => (file ? { route: { file, line: null, column: null, confidence: "owner" } } : null));
}
