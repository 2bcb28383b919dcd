import { isDataRequest } from "@showtell/analysis/traffic";
import type { Remark, SessionEvent } from "@showtell/format";
import { LIVE_HEADER, type LiveMessage, type LiveNote } from "@showtell/format/hand-off";
import { askDevServer } from "../dev-server/ask";
import { toBase64 } from "../platform/base64";
import type { Recording } from "../recording/recording";
import { develop } from "../screenshots/develop";

const MAX_RESPONSES = 12;

export function tell(session: string, message: LiveMessage): Promise<unknown> {
  return askDevServer({ method: "PUT", headers: { [LIVE_HEADER]: session }, body: JSON.stringify(message) });
}

/**
 * Sends the finished remarks, and the person's replies, that the dev server has not had. They are read from the journal,
 * so all is redacted, and a page load loses none. Rejects if one could not be sent.
 */
export async function sendUnsent(recording: Recording, isFinished: (id: number) => boolean): Promise<void> {
  const { journal } = recording;
  recording.checkpoint();
  const [remarks, events] = await Promise.all([journal.read("remark"), journal.read("event")]);
  const replies = events.filter((event) => event.type === "reply").filter(({ by }) => by === "person");
  const due = [
    ...remarks.filter(({ id }) => isFinished(id)).map(({ id }) => ({ id, remark_id: id })),
    ...replies,
  ].filter(({ id }) => !journal.meta.live?.sent.includes(id));

  for (const { id, remark_id } of due) {
    const remark = remarks.find((one) => one.id === remark_id);
    if (!remark) continue;
    const crop = id === remark_id ? await cropOf(remark, recording) : undefined;
    const note: LiveNote = {
      id,
      url: recording.address(),
      remark: { ...remark, snapshot: undefined },
      events: eventsBehind(remark, events),
      crop,
    };
    await tell(journal.meta.id, note);
    journal.edit.noteSentLive(id);
  }
}

async function cropOf({ id }: Remark, { journal }: Recording): Promise<string | undefined> {
  const shots = (await journal.read("shot")).filter(({ owner }) => owner === id);
  const shot = shots.find(({ kind }) => kind === "element") ?? shots[0];
  return shot && develop(shot).then(toBase64, () => undefined);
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
