// What the open page hears of the sessions that it handed over, and what the person says back.
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { MAX_ANSWER, REPLY_HEADER, type SessionNews } from "@showtell/format";
import * as z from "zod/mini";
import { keyOf } from "../disk/files";
import { withProofs } from "../proof/proofs";
import { answerRun, readRunPicture, readRuns } from "../proof/runs";
import { answerQuestion } from "../saved/resolutions";
import type { Library, Summary } from "../saved/saved-session";
import { limited, Refusal } from "./refusal";

const POLL_MS = 500;
const LONG_POLL_MS = 25_000;
/** Checking a proof reads the whole project, so the wait after it is this many times as long as it took. */
const REST_AFTER_CHECK = 20;
/** JSON may spell a character with six bytes. */
const MAX_ANSWER_BYTES = 6 * MAX_ANSWER + 1000;

const answerSchema = z.union([
  z.object({ run: z.string(), isRight: z.boolean(), text: z.string() }),
  z.object({ askedAt: z.string(), text: z.string() }),
]);

/**
 * Long-polls for news. Each parameter is `ID=VERSION` for the news that the page has, or `ID=VERSION OUTCOME` while it
 * shows a proof, so that a changed outcome is sent too. A run shows what the server did, so only `isLocal` gets it.
 */
export async function awaitNews(
  library: Library,
  { url, signal }: Request,
  isLocal: boolean,
): Promise<SessionNews[]> {
  const known = new Map([...new URL(url).searchParams].map(([id, value]) => [id, value.split(" ")]));

  function newsOf({ id, title, resolution }: Summary): SessionNews {
    const run = isLocal ? readRuns(library.dir, id)[0] : undefined;
    const version = keyOf(JSON.stringify([resolution?.at, resolution?.answer, run?.id, run?.answer?.at]));
    return { id, title, version, reply: resolution ?? undefined, run };
  }

  let nextCheck = 0;
  for (
    const end = Date.now() + LONG_POLL_MS;
    Date.now() < end && !signal.aborted;
    await sleep(POLL_MS, null, { ref: false })
  ) {
    const { sessions } = await library.list();
    const start = Date.now();
    const due = sessions.filter((session) => {
      const [version, outcome] = known.get(session.id) ?? [];
      return (
        known.has(session.id) && (newsOf(session).version !== version || (outcome && start >= nextCheck))
      );
    });
    if (!due.length) continue;
    // The version is taken first, so that a run which ends during the check is news again.
    const unchecked = due.map(newsOf);
    const news = (await withProofs(library.dir, due))
      .map(({ resolution }, index) => ({ ...unchecked[index]!, reply: resolution ?? undefined }))
      .filter(({ id, version, reply }) => {
        const [knownVersion, outcome] = known.get(id)!;
        return version !== knownVersion || reply?.proof?.outcome !== outcome;
      });
    if (news.length) return news;
    nextCheck = Date.now() + REST_AFTER_CHECK * (Date.now() - start);
  }
  return [];
}

/** The picture that the parameters `run` and `picture` name, in base64. */
export function givePicture(dir: string, { url, headers }: Request, isLocal: boolean): { data: string } {
  checkMaySeeRuns(isLocal);
  const { run = "", picture = "" } = Object.fromEntries(new URL(url).searchParams);
  const { data } = orRefuse(404, () => readRunPicture(dir, headers.get(REPLY_HEADER)!, run, picture));
  return { data: data.toString("base64") };
}

/** Stores the person's answer to a run, or to the agent's question. */
export async function receiveAnswer(dir: string, request: Request, isLocal: boolean): Promise<void> {
  if (request.method !== "PUT") throw new Refusal(405, `${request.method} is not allowed`);
  const session = request.headers.get(REPLY_HEADER)!;
  const body = await json(limited(request.body ?? [], MAX_ANSWER_BYTES)).catch(() => undefined);
  const { data } = answerSchema.safeParse(body);
  if (!data) throw new Refusal(400, `the body is not an answer of at most ${MAX_ANSWER} characters`);
  if ("askedAt" in data) return orRefuse(409, () => answerQuestion(dir, session, data.askedAt, data.text));
  checkMaySeeRuns(isLocal);
  const { run, ...answer } = data;
  orRefuse(409, () => answerRun(dir, session, run, { ...answer, from: "page" }));
}

function checkMaySeeRuns(isLocal: boolean): void {
  if (!isLocal) throw new Refusal(403, "a run is shown and answered only on the dev server's own machine");
}

function orRefuse<Result>(status: number, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw new Refusal(status, (error as Error).message);
  }
}
