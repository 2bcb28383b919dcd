import { buildReport, parseRemark } from "@showtell/analysis";
import { toPlaywright } from "@showtell/analysis/exports";
import { isAction, toJsonFiles, withWholeBodies, type Omission, type Session } from "@showtell/format";
import { inRemarkOrder } from "../journal/edits";
import type { Journal, Records } from "../journal/journal";
import { createPacer, nextTask } from "../platform/pace";
import { develop } from "../screenshots/develop";
import { createBlobBuilder, type Files, type OnProgress } from "./files";
import { infoOf } from "./info";
import { buildMediaFiles } from "./media-files";
import { addRouteFiles } from "./route-files";

const TEXT_FILES = ["REPORT.md", "session.json", "events.json", "remarks.json", "repro.spec.ts"];
const DEVELOPED_TOGETHER = 3;

/** Turns a journal into the files of a session. Its test carries `engine`, or else imports it. */
export async function assemble(
  journal: Journal,
  onProgress: OnProgress,
  engine?: string,
): Promise<{ session: Session; files: Files }> {
  const { meta } = journal;
  const [onDeveloping, onIndexing] = inHalves(onProgress);
  const [stored, said, shots, media] = await Promise.all([
    journal.read("event"),
    journal.read("remark"),
    journal.read("shot").then((taken) => developAll(taken, onDeveloping)),
    buildMediaFiles(journal, onIndexing),
  ]);
  const events = withWholeBodies(stored.sort((a, b) => a.t - b.t || a.id - b.id));
  // A click is stored at its release, and so after what its press did in the same millisecond.
  events.sort((a, b) => a.t - b.t || Number(b.type === "click") - Number(a.type === "click") || a.id - b.id);
  await addRouteFiles(events, meta.info);
  await nextTask();
  const remarks = inRemarkOrder(meta, said).map((remark) => ({
    ...remark,
    intents: remark.intents ?? parseRemark(remark.text),
  }));
  const screenshots = nameScreenshots(events, remarks, shots.developed);

  const session: Session = {
    events,
    remarks,
    info: {
      ...infoOf(meta, events),
      media: media.spans,
      timelapse: media.timelapse,
      files_present: [...TEXT_FILES, ...Object.keys(media.files), ...Object.keys(screenshots).sort()],
      not_captured: [...meta.omissions, ...media.omissions, ...shots.omissions],
    },
  };

  await nextTask();
  const files: Files = { "REPORT.md": new Blob([buildReport(session)], { type: "text/markdown" }) };
  await nextTask();
  files["repro.spec.ts"] = new Blob([toPlaywright(session, engine)], { type: "text/plain" });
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

/** One figure for two jobs that run side by side. */
function inHalves(onProgress: OnProgress): [OnProgress, OnProgress] {
  const done: [number, number] = [0, 0];
  const report = (job: 0 | 1, fraction: number): void => {
    done[job] = fraction;
    onProgress((done[0] + done[1]) / 2);
  };
  return [(fraction) => report(0, fraction), (fraction) => report(1, fraction)];
}

/** A few at a time, since decoding is done off the main thread. */
async function developAll(
  shots: Records["shot"][],
  onProgress: OnProgress,
): Promise<{ developed: Records["shot"][]; omissions: Omission[] }> {
  const developed: Records["shot"][] = [];
  for (let at = 0; at < shots.length; at += DEVELOPED_TOGETHER) {
    const batch = shots
      .slice(at, at + DEVELOPED_TOGETHER)
      .map(async (shot) => ({ ...shot, image: await develop(shot) }));
    for (const result of await Promise.allSettled(batch))
      if (result.status === "fulfilled") developed.push(result.value);
    onProgress((at + batch.length) / shots.length);
  }
  const count = shots.length - developed.length;
  return {
    developed,
    omissions: count ? [{ what: "screenshots", why: "they could not be decoded", count }] : [],
  };
}

/** Names each picture after its step, remark or pick, and writes that name into it. */
function nameScreenshots(
  events: Session["events"],
  remarks: Session["remarks"],
  shots: Records["shot"][],
): Files {
  const owners = new Map<number, { stem: string; record: { screenshots?: object } }>();
  const groups = {
    step: events.filter(isAction),
    remark: remarks,
    pick: events.filter((event) => event.type === "attention").filter(({ kind }) => kind === "pointing"),
  };
  for (const [noun, records] of Object.entries(groups)) {
    for (const [index, record] of records.entries())
      owners.set(record.id, { stem: `${noun}-${String(index + 1).padStart(2, "0")}`, record });
  }
  const files: Files = {};
  for (const { owner, kind, image } of shots) {
    const { stem, record } = owners.get(owner) ?? {};
    if (!record) continue;
    const view = kind === "after" && !stem!.startsWith("step") ? "page" : kind;
    const path = `screenshots/${stem}-${view}.jpg`;
    record.screenshots = { ...record.screenshots, [view]: path };
    files[path] = image;
  }
  return files;
}
