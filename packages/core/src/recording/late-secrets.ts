import { mapStrings, redactRecord, type KnownSecrets, type Work } from "@showtell/redact";
import type { Entry, Journal } from "../journal/journal";
import { finishPaced } from "../platform/finish-paced";

/** An app may log or show a token before anything says that it is one. This takes such secrets out of the journal. */
export async function removeLateSecrets(
  journal: Journal,
  { redactDistinctive: text }: KnownSecrets,
): Promise<void> {
  const rules = { text, data: (value: unknown) => mapStrings(value, text) };

  function* revise(kind: "event" | "remark", records: [key: number, record: object][]): Work<void> {
    for (const [key, record] of records) {
      const json = JSON.stringify(record);
      if (text(json) !== json)
        journal.put(...([kind, key, redactRecord({ ...record, response_bytes: undefined }, rules)] as Entry));
      yield;
    }
  }

  for (const kind of ["event", "remark"] as const)
    await finishPaced(revise(kind, await journal.readKeyed(kind)));
  journal.edit.describe(mapStrings({ title: journal.meta.info.title, url: journal.meta.info.url }, text));
}
