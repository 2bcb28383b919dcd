import type { SessionEvent } from "@showtell/format";
import { retimed, shifted } from "../journal/times";
import { nextTask } from "../platform/pace";
import { pickedFiles } from "../platform/picked-files";
import type { Recording } from "../recording/recording";
import { startOfWindow } from "./marks";

const EVENTS_PER_TASK = 100;
/** Look back's events come strictly before the recording's. */
const LATEST_T = -0.001;

export function adoptSecrets({ context: { redactor } }: Recording, source: Recording): void {
  for (const kind of ["secrets", "privateText"] as const)
    redactor[kind].adopt(source.context.redactor[kind].fingerprints());
}

/** Puts the events of Look back, which has stopped, before those of a recording that is beginning. */
export async function copyInto(next: Recording, source: Recording): Promise<void> {
  const { journal, log } = next;
  const files = new Map(pickedFiles);
  const now = source.context.clock.now();
  const start = startOfWindow(source.journal.meta, now);
  const ids = new Map<number, number>();
  const replacers = new Map<number, (later: SessionEvent) => void>();
  const late = new Map<number, SessionEvent>();

  function copyOf(event: SessionEvent): SessionEvent {
    if (!ids.has(event.id)) ids.set(event.id, journal.edit.takeId());
    const earlier = (t: number): number => Math.min(LATEST_T, shifted(t, -now, start.t - now));
    const copy: SessionEvent = { ...retimed(event, earlier), id: ids.get(event.id)! };
    // A connection goes by the id of its first event, or of the first that is left.
    if (copy.type === "socket" && copy.connection !== undefined) {
      if (!ids.has(copy.connection)) ids.set(copy.connection, copy.id);
      copy.connection = ids.get(copy.connection);
    }
    return copy;
  }

  await source.settle();
  adoptSecrets(next, source);
  // A request may be answered only after Record was pressed.
  source.log.forward((event) => {
    adoptSecrets(next, source);
    late.set(event.id, event);
    replacers.get(event.id)?.(copyOf(event));
  });
  source.log.flush();
  for (const event of await source.journal.read("event")) {
    if (event.id < start.id) continue;
    const copy = copyOf(late.get(event.id) ?? event);
    if (files.has(event.id)) pickedFiles.set(copy.id, files.get(event.id)!);
    replacers.set(event.id, log.restore(copy));
    if (replacers.size % EVENTS_PER_TASK) continue;
    log.flush();
    await nextTask();
  }
  for (const { what, why, count = 0 } of source.journal.meta.omissions) {
    const earlier = start.omissions.find((one) => one.what === what && one.why === why)?.count ?? 0;
    if (count > earlier) journal.edit.noteOmission(what, why, count - earlier);
  }
}
