import { isAction, toJsonFiles, type Omission, type Session } from "@showtell/format";
import type { SaveResult } from "../config/api";
import { inRemarkOrder } from "../journal/edits";
import type { Journal, Records } from "../journal/journal";
import { createPacer, nextTask } from "../platform/pace";
import { develop } from "../screenshots/develop";
import { createBlobBuilder, type Files, type OnProgress } from "./files";
import { buildMediaFiles, type MediaFiles } from "./media-files";
import { sessionOf } from "./session";
import { withTranscriptReason } from "./transcript-reason";
import type { Workshop, Written } from "./workshop";
import { loadDevServerDelivery } from "./lazy";
import { handOffUrl } from "../config/hand-off";

type Shot = Records["shot"];

const TEXT_FILES = ["REPORT.md", "session.json", "events.json", "remarks.json", "repro.spec.ts"];
const DEVELOPED_TOGETHER = 3;

/** Turns a journal into the files of a session. */
export async function assemble(
  journal: Journal,
  workshop: Workshop,
  onProgress: OnProgress,
): Promise<Pick<SaveResult, "session" | "files" | "export">> {
  const { meta } = journal;
  const [onIndexing, onDeveloping] = inHalves(onProgress);
  const [stored, said, taken] = await Promise.all([
    journal.read("event"),
    journal.read("remark"),
    journal.read("shot"),
  ]);
  const { info, events, remarks } = sessionOf(meta, stored, inRemarkOrder(meta, said));
  if (!meta.copyOf) info.not_captured = await withTranscriptReason(info);
  const lead = meta.history ? (info.looked_back?.until ?? 0) : 0;
  const developed = new Map<Shot, Blob>();

  /** Only the pictures that the written session names are made. If one cannot be, it is written again without. */
  async function write(shots: Shot[], omissions: Omission[], media: MediaFiles): Promise<[Written, Files]> {
    const { named, ...records } = nameScreenshots(events, remarks, shots);
    const files_present = [...TEXT_FILES, ...Object.keys(media.files), ...[...named.keys()].sort()];
    const not_captured = [...info.not_captured, ...media.omissions, ...omissions];
    const draft = {
      ...records,
      info: { ...info, media: media.spans, timelapse: media.timelapse, files_present, not_captured },
    };
    await nextTask();
    const written = await workshop.write(draft);
    const present = new Set(written.session.info.files_present);
    const { pictures, failed } = await developAll(
      [...named].filter(([path]) => present.has(path)),
      developed,
      onDeveloping,
    );
    if (!failed.length) return [written, pictures];
    const count = taken.length - shots.length + failed.length;
    const omission = { what: "screenshots", why: "they could not be decoded", count };
    return write(
      shots.filter((shot) => !failed.includes(shot)),
      [omission],
      media,
    );
  }

  /** While the media are being joined, a first writing says which frames to develop. */
  async function prepare(): Promise<void> {
    if (handOffUrl()) await (await loadDevServerDelivery()).addRouteFiles(events, info);
    if (taken.some(({ keyFrame }) => keyFrame))
      await write(taken, [], { files: {}, spans: {}, omissions: [] });
  }

  const [media] = await Promise.all([buildMediaFiles(journal, lead, workshop, onIndexing), prepare()]);
  const [written, pictures] = await write(taken, [], media);
  const files = { ...(await textFilesOf(written)), ...media.files, ...pictures };
  return { session: written.session, export: written.export, files };
}

async function textFilesOf({ session, report, test }: Written): Promise<Files> {
  const files: Files = {
    "REPORT.md": new Blob([report], { type: "text/markdown" }),
    "repro.spec.ts": new Blob([test], { type: "text/plain" }),
  };
  const pace = createPacer();
  for (const [name, pieces] of Object.entries(toJsonFiles(session))) {
    const builder = createBlobBuilder();
    for (const piece of pieces) {
      builder.add(piece);
      await pace();
    }
    files[name] = builder.build("application/json");
  }
  return files;
}

/** One figure for two jobs. */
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
  shots: [path: string, shot: Shot][],
  developed: Map<Shot, Blob>,
  onProgress: OnProgress,
): Promise<{ pictures: Files; failed: Shot[] }> {
  const [pictures, failed]: [Files, Shot[]] = [{}, []];
  for (let at = 0; at < shots.length; at += DEVELOPED_TOGETHER) {
    const batch = shots.slice(at, at + DEVELOPED_TOGETHER);
    await Promise.all(
      batch.map(async ([path, shot]) => {
        const image = developed.get(shot) ?? (await develop(shot).catch(() => undefined));
        if (!image) return void failed.push(shot);
        developed.set(shot, image);
        pictures[path] = image;
      }),
    );
    onProgress((at + batch.length) / shots.length);
  }
  return { pictures, failed };
}

/** Names each picture after its step, remark or pick, and writes that name into a copy of it. */
function nameScreenshots(
  givenEvents: Session["events"],
  givenRemarks: Session["remarks"],
  shots: Shot[],
): Omit<Session, "info"> & { named: Map<string, Shot> } {
  const [events, remarks] = [
    givenEvents.map((event) => ({ ...event })),
    givenRemarks.map((remark) => ({ ...remark })),
  ];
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
  const named = new Map<string, Shot>();
  for (const shot of shots) {
    const { stem, record } = owners.get(shot.owner) ?? {};
    if (!record) continue;
    const view = shot.kind === "after" && !stem!.startsWith("step") ? "page" : shot.kind;
    const path = `screenshots/${stem}-${view}.jpg`;
    record.screenshots = { ...record.screenshots, [view]: path };
    named.set(path, shot);
  }
  return { events, remarks, named };
}
