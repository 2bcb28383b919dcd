import type { ElementInfo, Remark, SessionInfo } from "@showtell/format";
import { pathTail } from "@showtell/redact";
import * as z from "zod/mini";
import { bindRemark } from "../../remarks/bind";
import type { Focus } from "../../remarks/references";
import type { ReadResult } from "../files";
import { blankInfo, stableId } from "../info";
import { isFields, type Json } from "../json";
import {
  clickOn,
  elementOf,
  finish,
  guessBuild,
  lenient,
  maybeStyles,
  maybeText,
  maybeTexts,
  maybeTime,
  roundTime,
  type Draft,
} from "./peer";

/** Seconds. */
const MERGE_WINDOW = 3;
const WORD_LENGTH = 0.4;
const MAX_CLICKS_CONSIDERED = 50;

const seconds = z.pipe(
  z.number(),
  z.transform((milliseconds: number) => roundTime(milliseconds / 1000)),
);
const position = lenient(z.int().check(z.positive()));

const markerSchema = z.object({
  t: seconds,
  selector: z.string(),
  tag: z.string(),
  id: maybeText,
  role: maybeText,
  text: maybeText,
  classes: maybeTexts,
  styles: maybeStyles,
  screenshot: maybeText,
  rect: lenient(z.object({ x: z.number(), y: z.number(), w: z.number(), h: z.number() })),
  source: lenient(
    z.object({
      framework: maybeText,
      componentName: maybeText,
      fileName: maybeText,
      lineNumber: position,
      columnNumber: position,
    }),
  ),
});

const segmentSchema = z.object({ t: seconds, text: z.string() });
const commentSchema = z.object({
  t: seconds,
  text: z.string(),
  marker: lenient(markerSchema),
  edited: lenient(z.boolean()),
});

const reportSchema = z.object({
  recordedAt: maybeTime,
  duration: maybeTime,
  url: maybeText,
  title: maybeText,
  userAgent: maybeText,
  viewport: lenient(z.object({ w: z.number(), h: z.number(), dpr: z.number() })),
  markers: z.array(lenient(markerSchema)),
  segments: lenient(z.array(lenient(segmentSchema))),
  comments: z.array(lenient(commentSchema)),
});

type Marker = z.infer<typeof markerSchema>;
type Segment = z.infer<typeof segmentSchema>;
type Comment = z.infer<typeof commentSchema>;
type Said = Omit<Draft<Remark>, "elements"> & { markers: Marker[] };

/** Reads usetapeui's `.tape.json`, or its JSON export, which is the same with no envelope. */
export function importTape({ data, cut, guess }: Json): Omit<ReadResult, "root"> {
  if (cut) throw new Error("its JSON is empty or cut short");
  const body = data?.format === "tape" ? data.report : data;
  if (isFields(body) && "markers" in body && parseInt(maybeText.parse(data?.version) ?? "") > 1)
    throw new Error("it is a tape of a version later than 1, which this showtell cannot read");
  const report = reportSchema.safeParse(body).data;
  if (!report) throw new Error("it has no session.json, and is not a usetapeui tape");

  const present = <Item extends { t: number }>(items: (Item | null)[]): Item[] =>
    items.filter((item) => item !== null);
  const byTime = (a: { t: number }, b: { t: number }): number => a.t - b.t;
  const markers = present(report.markers).sort(byTime);
  const said = pairAgain(present(report.comments), present(report.segments ?? []).sort(byTime), markers);

  const extra: Record<string, Uint8Array> = {};
  const pictures = new Map<string, { screenshots: { element: string } }>();
  for (const [index, marker] of markers.entries()) {
    const bytes = decodePicture(marker.screenshot);
    const path = `screenshots/${String(index + 1).padStart(3, "0")}-element.png`;
    if (!bytes) continue;
    extra[path] = bytes;
    pictures.set(keyOf(marker), { screenshots: { element: path } });
  }
  const events = markers.map((marker) => ({
    ...clickOn(toElement(marker), marker.t),
    ...pictures.get(keyOf(marker)),
  }));
  const remarks = said.sort(byTime).map(({ markers, ...remark }) => ({
    ...remark,
    elements: markers.map(toElement),
    ...(markers[0] && pictures.get(keyOf(markers[0]))),
  }));

  const { recordedAt, duration, viewport } = report;
  const start = new Date(Math.max((recordedAt ?? 0) - (duration ?? 0), 0)).toISOString();
  const blank = blankInfo(
    stableId("tape", recordedAt, duration, markers[0]?.t),
    duration === null ? (markers.at(-1)?.t ?? 0) : roundTime(duration / 1000),
    start,
  );
  const frameworks = new Set(
    markers.flatMap(({ source }) => source?.framework?.match(/^(?:react|vue|svelte)$/) ?? []),
  );
  const info: SessionInfo = {
    ...blank,
    generator: {
      name: "usetapeui",
      version: (isFields(data?.meta) && maybeText.parse(data.meta.generatorVersion)) || "",
    },
    title: report.title ?? "",
    url: report.url ?? "",
    browser: report.userAgent ?? blank.browser,
    build: guessBuild(report.url ?? ""),
    viewport: viewport
      ? { width: viewport.w, height: viewport.h, device_pixel_ratio: viewport.dpr }
      : blank.viewport,
    frameworks: [...frameworks].map((name) => ({ name, version: null })),
    consent: { ...blank.consent, screenshots: pictures.size > 0 },
    files_present: ["REPORT.md", "session.json", "events.json", "remarks.json", ...Object.keys(extra)],
    not_captured: [
      {
        what: "events",
        why: "usetapeui records only clicks and speech: no requests, errors, typing or navigation",
      },
      { what: "url", why: "the address is where the recording ended, and it may have begun elsewhere" },
    ],
  };

  const { session, warnings } = finish(info, events, remarks);
  const invalid = [report.markers, report.segments ?? [], report.comments]
    .flat()
    .filter((item) => !item).length;
  if (guess) warnings.push(`The tape ${guess}.`);
  if (invalid)
    warnings.push(
      `${invalid} of the tape's markers, segments and comments are not valid, and were left out.`,
    );
  if (pictures.size) warnings.push("usetapeui does not mask its pictures, which may show secrets.");
  return { session, warnings, extra };
}

/**
 * usetapeui lets an earlier click take a later click's words, so speech is bound afresh. What the person
 * edited stays as they left it, and what they deleted stays deleted.
 */
function pairAgain(comments: Comment[], segments: Segment[], markers: Marker[]): Said[] {
  const pending = new Map<string, Comment[]>();
  const reviewed: Comment[] = [];
  for (const comment of comments) {
    const text = comment.text.trim();
    if (!text) continue;
    if (comment.edited) reviewed.push(comment);
    else pending.set(text, [...(pending.get(text) ?? []), comment]);
  }

  const spoken: Said[] = [];
  const clicks = markers.map((marker): Focus<Marker> => ({
    kind: "action",
    t: marker.t,
    until: marker.t,
    subject: marker,
    key: marker.selector,
  }));
  for (const [index, segment] of segments.entries()) {
    const text = segment.text.trim();
    if (!pending.get(text)?.shift()) continue;
    // A segment is timed by the arrival of its text, so only earlier clicks count, and its start is an estimate.
    const count = clicks.findLastIndex((click) => click.t <= segment.t) + 1;
    const attention = clicks.slice(Math.max(count - MAX_CLICKS_CONSIDERED, 0), count);
    const estimate = segment.t - text.split(/\s+/).length * WORD_LENGTH;
    const t = roundTime(Math.max(estimate, segments[index - 1]?.t ?? 0, attention.at(-1)?.t ?? 0));
    const words = { text, t, end_t: segment.t };
    const last = spoken.at(-1);
    const previous = last && { end_t: last.end_t!, subjects: last.markers };
    const { subjects, by } = bindRemark(words, { attention, previous, mergeWindow: MERGE_WINDOW });
    spoken.push({ ...words, via: "spoken", markers: subjects, bound_by: by });
  }

  const kept = [...reviewed, ...[...pending.values()].flat()];
  return spoken.concat(
    kept.map(({ t, text, marker }) => ({
      t,
      text,
      via: "typed",
      markers: marker ? [marker] : [],
      bound_by: marker ? "review" : undefined,
    })),
  );
}

/** Identifies a marker by value, since a comment holds a copy of its marker. */
function keyOf({ t, selector }: Marker): string {
  return `${t} ${selector}`;
}

function toElement({ tag, selector, id, role, text, classes, styles, rect, source }: Marker): ElementInfo {
  const file = source?.fileName;
  return elementOf({
    tag,
    selector,
    id,
    role,
    text,
    classes: classes ?? [],
    styles: styles ?? {},
    box: rect ? { x: rect.x, y: rect.y, width: rect.w, height: rect.h } : undefined,
    components: source?.componentName ? [source.componentName] : undefined,
    source: file
      ? {
          file: /^(?:[a-z]+:|\/)/i.test(file) ? pathTail(file.split("?")[0]!) : file,
          line: source.lineNumber,
          column: source.columnNumber,
          confidence: "heuristic",
        }
      : undefined,
  });
}

function decodePicture(url: string | null): Uint8Array | undefined {
  const prefix = "data:image/png;base64,";
  if (!url?.startsWith(prefix)) return undefined;
  try {
    return Uint8Array.from(atob(url.slice(prefix.length)), (character) => character.charCodeAt(0));
  } catch {
    return undefined;
  }
}
