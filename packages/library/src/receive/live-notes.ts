import { setTimeout as sleep } from "node:timers/promises";
import { describeLiveNote } from "@showtell/analysis";
import { LIVE_HEADER, type LiveAnswer } from "@showtell/format";
import { knownEventSchema, remarkSchema } from "@showtell/format/schemas";
import * as z from "zod/mini";
import { readAnswers } from "../live/answers";
import { referenceTo } from "../live/folders";
import { endNotes, leaveNote, reviseNote, withdrawNote } from "../live/notes";
import { withoutTokens } from "./cookies";
import { readBoundedJson } from "./guards";
import { Refusal } from "./refusal";

const MAX_NOTE_BYTES = 10e6;
const POLL_MS = 100;
const LONG_POLL_MS = 25_000;

const messageSchema = z.union([
  z.object({ ended: z.literal("discarded") }),
  z.object({ withdrawn: z.int().check(z.nonnegative()) }),
  z.object({
    id: z.int().check(z.nonnegative()),
    url: z.string(),
    remark: remarkSchema,
    events: z.array(knownEventSchema),
    crop: z.optional(z.string()),
    revised: z.optional(z.enum(["words", "details"])),
  }),
]);

/** Leaves a remark for the agent, with `tokens` redacted from it. */
export async function receiveNote(dir: string, request: Request, tokens: string[]): Promise<void> {
  const session = request.headers.get(LIVE_HEADER)!;
  const body = await readBoundedJson(request.body, MAX_NOTE_BYTES);
  const { data } = messageSchema.safeParse(body);
  if (!data) throw new Refusal(400, "the body is not a valid remark");
  if ("ended" in data) return endNotes(dir, session, data.ended);
  if ("withdrawn" in data) return withdrawNote(dir, session, data.withdrawn);
  const { crop, revised, ...note } = data;
  const text = describeLiveNote(withoutTokens(note, tokens));
  const forAgent = {
    reference: referenceTo(session, note.remark.id),
    text,
    crop,
  };
  if (revised) reviseNote(dir, session, note.id, forAgent, revised);
  else leaveNote(dir, session, note.id, forAgent);
}

/** Long-polls for the agent's answers. The parameter `after` says how many the page already has. */
export async function awaitAnswers(dir: string, { url, headers, signal }: Request): Promise<LiveAnswer[]> {
  const known = Number(new URL(url).searchParams.get("after"));
  for (const end = Date.now() + LONG_POLL_MS; Date.now() < end && !signal.aborted;) {
    const news = readAnswers(dir, headers.get(LIVE_HEADER)!).slice(known);
    if (news.length) return news;
    await sleep(POLL_MS, null, { ref: false });
  }
  return [];
}
