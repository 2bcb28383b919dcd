import { isDataRequest } from "@showtell/analysis/values";
import {
  LIVE_HEADER,
  type LiveMessage,
  type LiveNote,
  type Remark,
  type SessionEvent,
} from "@showtell/format";
import { crc32 } from "../delivery/crc";
import { askDevServer } from "../dev-server/ask";
import { toBase64 } from "../platform/base64";
import type { Recording } from "../recording/recording";
import { develop } from "../screenshots/develop";

const MAX_RESPONSES = 12;
const WITHDRAWN = "withdrawn";

export function tell(session: string, message: LiveMessage): Promise<unknown> {
  return askDevServer({ method: "PUT", headers: { [LIVE_HEADER]: session }, body: JSON.stringify(message) });
}

/**
 * Brings the dev server up to date with the finished remarks and the person's replies, as they now stand. They are read
 * from the journal, so all is redacted, and a page load loses none. Rejects if one could not be sent.
 */
export async function sendUnsent(recording: Recording, isFinished: (id: number) => boolean): Promise<void> {
  const { journal } = recording;
  const { meta, edit } = journal;
  recording.checkpoint();
  const [remarks, events, shots] = await Promise.all([
    journal.read("remark"),
    journal.read("event"),
    journal.read("shot"),
  ]);
  const replies = events.filter((event) => event.type === "reply").filter(({ by }) => by === "person");

  for (const id of meta.live?.sent ?? []) {
    const isDeleted = meta.erased?.[`remark ${id}`] ?? meta.erased?.[`event ${id}`];
    if (!isDeleted || meta.live?.digests?.[id] === WITHDRAWN) continue;
    await tell(meta.id, { withdrawn: id });
    edit.noteSentLive(id, WITHDRAWN);
  }

  const finished = remarks
    .filter(({ id }) => isFinished(id))
    .map(({ id, text }) => ({ id, text, remark_id: id }));
  for (const { id, text, remark_id } of [...finished, ...replies]) {
    const whole = remarks.find((one) => one.id === remark_id);
    if (!whole) continue;
    const remark = { ...whole, snapshot: undefined };
    const own = shots.filter(({ owner }) => owner === id);
    const shot = own.find(({ kind }) => kind === "element") ?? own[0];
    const note: LiveNote = { id, url: recording.address(), remark, events: eventsBehind(remark, events) };
    const meaning = id === remark_id && [remark.intents, remark.elements.map(({ selector }) => selector)];
    const words = digestOf([text, meaning]);
    const digest = words + digestOf([remark, note.events, shot?.kind]);
    // An earlier release kept no digests.
    const sent = meta.live?.sent.includes(id) ? (meta.live.digests?.[id] ?? digest) : undefined;
    if (sent === digest) continue;
    if (sent !== undefined) note.revised = sent.startsWith(words) ? "details" : "words";
    await tell(meta.id, { ...note, crop: await (shot && develop(shot).then(toBase64, () => undefined)) });
    edit.noteSentLive(id, digest);
  }
}

function digestOf(value: unknown): string {
  return `${crc32(new TextEncoder().encode(JSON.stringify(value)))};`;
}

function eventsBehind({ id, t }: Remark, events: SessionEvent[]): SessionEvent[] {
  const responses = events.filter(
    (event) => event.t <= t && (event.type === "earlier_response" || isDataRequest(event)),
  );
  return [
    ...responses.slice(-MAX_RESPONSES),
    ...events.filter((event) => "remark_id" in event && event.remark_id === id),
  ];
}
