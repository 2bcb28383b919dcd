import { buildReport, parseRemark, toPlaywright } from "@showtell/analysis";
import { isAction, toJsonFiles, type Session } from "@showtell/format";
import { inRemarkOrder } from "../journal/edits";
import type { Journal, Records } from "../journal/journal";
import { createPacer, nextTask } from "../platform/pace";
import { createBlobBuilder, type Files, type OnProgress } from "./files";
import { infoOf } from "./info";
import { buildMediaFiles } from "./media-files";
import { addRouteFiles } from "./route-files";

const TEXT_FILES = ["REPORT.md", "session.json", "events.json", "remarks.json", "repro.spec.ts"];

/** Turns a journal into the files of a session. */
export async function assemble(
  journal: Journal,
  onProgress: OnProgress,
): Promise<{ session: Session; files: Files }> {
  const { meta } = journal;
  const [events, said, shots, media] = await Promise.all([
    journal.read("event"),
    journal.read("remark"),
    journal.read("shot"),
    buildMediaFiles(journal, onProgress),
  ]);
  // A click is stored at its release, and so after what its press did in the same millisecond.
  events.sort((a, b) => a.t - b.t || Number(b.type === "click") - Number(a.type === "click") || a.id - b.id);
  await addRouteFiles(events, meta.info);
  await nextTask();
  const remarks = inRemarkOrder(meta, said).map((remark) => ({
    ...remark,
    intents: remark.intents ?? parseRemark(remark.text),
  }));
  const screenshots = nameScreenshots(events, remarks, shots);

  const session: Session = {
    events,
    remarks,
    info: {
      ...infoOf(meta, events),
      media: media.spans,
      timelapse: media.timelapse,
      files_present: [...TEXT_FILES, ...Object.keys(media.files), ...Object.keys(screenshots).sort()],
      not_captured: [...meta.omissions, ...media.omissions],
    },
  };

  await nextTask();
  const files: Files = { "REPORT.md": new Blob([buildReport(session)], { type: "text/markdown" }) };
  await nextTask();
  files["repro.spec.ts"] = new Blob([toPlaywright(session)], { type: "text/plain" });
  await nextTask();
  const pace = createPacer();
  for (const [name, pieces] of Object.entries(toJsonFiles(session))) {
    const builder = createBlobBuilder();
    for (const piece of pieces) {
      builder.add(piece);
      await pace();
    }
    files[name] = builder.build("application/json");
  }
  return { session, files: { ...files, ...media.files, ...screenshots } };
}

/** Names each picture after its step or remark, and writes that name into it. */
function nameScreenshots(
  events: Session["events"],
  remarks: Session["remarks"],
  shots: Records["shot"][],
): Files {
  const steps = new Map(
    events.filter(isAction).map((action, index) => [action.id, { action, number: index + 1 }]),
  );
  const files: Files = {};
  for (const { owner, kind, image } of shots) {
    const index = steps.has(owner) ? -1 : remarks.findIndex(({ id }) => id === owner);
    const [noun, number, record] =
      index < 0
        ? (["step", steps.get(owner)?.number, steps.get(owner)?.action] as const)
        : (["remark", index + 1, remarks[index]] as const);
    if (!record) continue;
    const view = noun === "remark" && kind === "after" ? "page" : kind;
    const path = `screenshots/${noun}-${String(number).padStart(2, "0")}-${view}.jpg`;
    record.screenshots = { ...record.screenshots, [view]: path };
    files[path] = image;
  }
  return files;
}
