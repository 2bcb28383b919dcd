import { decodeText } from "@showtell/analysis";
import { wellFormedJson, type Remark, type Session, type SessionEvent } from "@showtell/format";
import { eventsSchema, remarksSchema, sessionSchema } from "@showtell/format/schemas";
import type { ZodMiniType } from "zod/mini";
import type { Files } from "../delivery/files";
import type { Entry, ShotKind } from "../journal/journal";
import { newId, type SessionMeta } from "../journal/session-meta";
import { unzipSession } from "./unzip";

/** These are written afresh by every save. */
const REWRITTEN = ["REPORT.md", "session.json", "events.json", "remarks.json", "repro.spec.ts"];

/** Turns a saved session back into what a journal holds. Throws, with the reason, if it is not one. */
export async function readSaved(source: Blob | Files): Promise<{ meta: SessionMeta; entries: Entry[] }> {
  const files = source instanceof Blob ? await unzipSession(source) : source;
  const info = await readJson<Session["info"]>(files, "session.json", sessionSchema);
  const { events } = await readJson<Session>(files, "events.json", eventsSchema);
  const { remarks } = await readJson<Session>(files, "remarks.json", remarksSchema);
  const entries: Entry[] = [];
  const used = new Set(REWRITTEN);
  const ids = new Set<number>();
  let nextId = [...events, ...remarks].reduce((highest, { id }) => (id > highest ? id : highest), 0) + 1;

  /** Pictures are named after their step's number, which an edit may change, so they go back to being records. */
  function unpack<Item extends SessionEvent | Remark>(item: Item): Item {
    if (!Number.isInteger(item.id) || ids.has(item.id)) item.id = nextId++;
    ids.add(item.id);
    if (!("screenshots" in item)) return item;
    for (const [view, path] of Object.entries(item.screenshots ?? {}) as [ShotKind | "page", string][]) {
      const kind = view === "page" ? "after" : view;
      if (!Object.hasOwn(files, path)) continue;
      entries.push(["shot", entries.length, { owner: item.id, kind, image: files[path]! }]);
      used.add(path);
    }
    delete item.screenshots;
    return item;
  }

  events.forEach((event, key) => entries.push(["event", key, unpack(event)]));
  remarks.forEach((remark, key) => entries.push(["remark", key, unpack(remark)]));
  for (const [path, data] of Object.entries(files)) {
    if (!used.has(path)) entries.push(["file", entries.length, { path, data, spans: info.media[path] }]);
  }

  const { id, ended_at, duration_seconds, media, files_present, not_captured, recovered, ...rest } = info;
  const meta: SessionMeta = {
    version: 1,
    // A name of its own, so that saving it cannot harm the folder that it came from.
    id: newId(),
    copyOf: id,
    state: "open",
    review: "final",
    stored: false,
    updatedAt: Date.now(),
    endedAt: Date.parse(ended_at),
    t: duration_seconds,
    page: 0,
    nextId,
    counts: { events: events.length, errors: 0, failedRequests: 0, screenshots: 0 },
    segments: [],
    omissions: not_captured,
    remarkOrder: remarks.map((remark) => remark.id),
    recovered,
    info: rest,
  };
  return { meta, entries };
}

/** Returns the file's own data and not the validator's copy, which lacks any fields of a later version. */
async function readJson<Data>(files: Files, name: string, schema: ZodMiniType): Promise<Data> {
  if (!files[name]) throw new Error(`it has no ${name}`);
  const data: unknown = await files[name]
    .arrayBuffer()
    .then((buffer): unknown => JSON.parse(wellFormedJson(decodeText(new Uint8Array(buffer)).text)))
    .catch(() => {
      throw new Error(`${name} is not valid JSON`);
    });
  const [issue] = schema.safeParse(data).error?.issues ?? [];
  if (!issue) return data as Data;
  const place = issue.path.join(".");
  throw new Error(
    place === "schema_version" && issue.code === "invalid_format"
      ? issue.message
      : `${name} is not valid at ${place || "its top"}`,
  );
}
