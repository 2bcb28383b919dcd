import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { buildReport } from "@showtell/analysis";
import { pageTimeOf, type Observations } from "@showtell/analysis/replay";
import type { Subject } from "@showtell/analysis/verdict";
import { isAction, SCHEMA_VERSION, toJsonFiles, type Session, type SessionEvent } from "@showtell/format";
import { hashOf } from "@showtell/library";

/** Writes what a replay saw as a session of its own, which every command can read. */
export async function writeRunSession(
  folder: string,
  { session, plan }: Subject,
  { steps }: Observations,
): Promise<void> {
  const pageTime = pageTimeOf(session);
  const events = steps
    .flatMap(({ events: seen, logs = [], skipped, responded }, index): SessionEvent[] => {
      const step = plan.steps[index]!;
      const action = plan
        .eventsOf(step)
        .filter(isAction)
        .find(({ id }) => id === step.eventId);
      const effects = [...seen, ...logs].map(
        ({ by, ...event }) => ({ ...event, t: Math.max(0, event.t) }) as SessionEvent,
      );
      if (!action || skipped) return effects;
      const {
        screenshots,
        page_changes,
        state_changes,
        changes_since,
        changes_left_out,
        fed_changes,
        replayed,
        dialog_stayed,
        ...done
      } = action;
      return [{ ...done, t: pageTime(step.t) / 1000, page_changed: responded }, ...effects];
    })
    .map((event, index) => ({ ...event, id: index + 1 }))
    .sort((a, b) => a.t - b.t || a.id - b.id);
  const { timelapse, user, metadata, ...info } = session.info;
  const replayed: Session = {
    events,
    remarks: [],
    info: {
      ...info,
      schema_version: SCHEMA_VERSION,
      id: hashOf(folder),
      url: steps[0]?.url ?? info.url,
      duration_seconds: Math.max(info.duration_seconds, events.at(-1)?.t ?? 0),
      media: {},
      not_captured: [],
      files_present: ["REPORT.md", "session.json", "events.json", "remarks.json"],
    },
  };
  await mkdir(join(folder, "session"), { recursive: true });
  for (const [name, pieces] of Object.entries({
    ...toJsonFiles(replayed),
    "REPORT.md": [buildReport(replayed)],
  }))
    await writeFile(join(folder, "session", name), [...pieces].join(""));
}
