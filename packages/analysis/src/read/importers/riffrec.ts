import type { Remark, SessionInfo } from "@showtell/format";
import { createRedactor } from "@showtell/redact";
import * as z from "zod/mini";
import { decodeText } from "../decode";
import type { ReadResult, SessionFiles } from "../files";
import { blankInfo, stableId } from "../info";
import { isFields, parseJson, type Fields } from "../json";
import { finish, foreign, guessBuild, lenient, maybeText, maybeTime, roundTime, type Draft } from "./peer";
import { convertEvent, riffrecEventSchema, type RiffrecEvent } from "./riffrec-events";
import { lastPacketTime } from "./webm";

const MEDIA = ["recording.webm", "voice.webm"];
const TAILS = [256 * 1024, 16 * 1024 ** 2];
/** Seconds by which the voice may be out of step with the video before the report mentions it. */
const NOTICEABLE = 0.5;

const headerSchema = z.object({
  session_id: maybeText,
  url: maybeText,
  browser: maybeText,
  react_version: maybeText,
  started_at: lenient(z.iso.datetime()),
  duration_seconds: maybeTime,
});

/** `context.json`, which only riffrec's desktop app writes. */
const contextSchema = z.object({
  page_title: maybeText,
  viewport: lenient(z.object({ width: z.number(), height: z.number(), device_pixel_ratio: z.number() })),
  markers: lenient(z.array(z.object({ t: z.number(), label: z.string() }))),
});

/** riffrec's `events.json` has a `schema_version` too, so only one in `session.json` marks a showtell session. */
export function isRiffrec(header: Fields | undefined, timeline: Fields | undefined): boolean {
  if (header && "schema_version" in header) return false;
  return "session_id" in (timeline ?? {}) || "react_version" in (header ?? {});
}

export async function importRiffrec(
  session: Fields,
  timeline: Fields,
  items: unknown[],
  files: Required<SessionFiles>,
): Promise<Omit<ReadResult, "root">> {
  const header = headerSchema.parse({ ...timeline, ...session });
  const parsed = items.map((item) => riffrecEventSchema.safeParse(item).data);
  const known = parsed.filter((event) => event !== undefined);
  const duration = header.duration_seconds ?? Math.max(known.at(-1)?.t ?? 0, 0);
  const lengths = await mediaLengths(files);
  const [video, voice] = MEDIA.map((name) => lengths.get(name));
  // riffrec's clock starts before the permission prompts. Its media start after them, but before the first click.
  const firstClick = known.find(({ type }) => type === "click")?.t ?? Infinity;
  // A media file that seems to start after the first click was cut short, so its length is not used.
  const length = [video, voice].find((seconds) => seconds !== undefined && duration - seconds <= firstClick);
  const offset = Math.max(duration - (length ?? duration), 0);

  const url = known.find((event) => event.type === "navigation")?.from ?? header.url ?? "";
  let page = url;
  let t = 0;
  const events = parsed.flatMap((event, index): object[] => {
    const item = items[index];
    t = (isFields(item) && maybeTime.parse(item.t)) || t;
    if (!event) return [foreign("riffrec", roundTime(t - offset), item)];
    if (event.type === "navigation") page = event.to;
    return index === items.length - 1 && isStopClick(event) ? [] : [convertEvent(event, offset, page)];
  });

  const { extra, replaced } = await scrubTextFiles(files);
  const context = contextSchema.parse(
    (extra["context.json"] && parseJson("context.json", extra["context.json"]).data) ?? {},
  );
  const notes = [
    { t: 0, label: new TextDecoder().decode(extra["notes.md"]).trim() },
    ...(context.markers ?? []),
  ];
  const remarks = notes
    .filter(({ label }) => label)
    .map(({ t, label }): Draft<Remark> => ({
      t: roundTime(t - offset),
      text: label,
      via: "typed",
      elements: [],
    }));

  const start = new Date(
    Math.min(Date.parse(header.started_at ?? "1970") + offset * 1000, Date.UTC(9999, 0)),
  ).toISOString();
  const id = stableId(
    "riffrec",
    header.started_at ?? header.session_id ?? items.slice(0, 20),
    header.duration_seconds,
  );
  const blank = blankInfo(id, roundTime(duration - offset), start);
  const media = MEDIA.filter((name) => files.names.includes(name));
  const info: SessionInfo = {
    ...blank,
    generator: { name: "riffrec", version: "" },
    title: context.page_title ?? "riffrec session",
    url,
    browser: header.browser ?? blank.browser,
    build: guessBuild(url),
    viewport: context.viewport ?? blank.viewport,
    frameworks: header.react_version ? [{ name: "react", version: header.react_version }] : [],
    consent: { ...blank.consent, screen: media.includes(MEDIA[0]!), microphone: media.includes(MEDIA[1]!) },
    media: Object.fromEntries(
      media.map((name) => [name, [{ start: 0, end: lengths.get(name) ?? blank.duration_seconds }]]),
    ),
    files_present: [...new Set(["REPORT.md", "session.json", "events.json", "remarks.json", ...files.names])],
    not_captured: [
      { what: "events", why: "riffrec records no typing, keys, scrolling, bodies or source lines" },
    ],
  };
  if (!context.viewport)
    info.not_captured.push({ what: "viewport", why: "riffrec does not store it; this one is assumed" });
  if (
    video &&
    voice &&
    length === video &&
    duration - voice <= firstClick &&
    Math.abs(video - voice) > NOTICEABLE
  )
    info.not_captured.push({
      what: "microphone",
      why: `to seek in voice.webm, add ${(voice - video).toFixed(1)} s to each time`,
    });

  const result = finish(info, events, remarks);
  const unknown = items.length - known.length;
  if (unknown)
    result.warnings.push(`${unknown} of riffrec's events could not be converted, and are kept as they were.`);
  if (media.length)
    result.warnings.push("riffrec does not mask its recordings, which may show or say secrets.");
  return { ...result, extra, replaced };
}

function isStopClick(event: RiffrecEvent): boolean {
  return event.type === "click" && event.element.text === "Stop and save";
}

async function mediaLengths(files: Required<SessionFiles>): Promise<Map<string, number>> {
  const lengths = new Map<string, number>();
  for (const name of MEDIA.filter((name) => files.names.includes(name))) {
    for (const size of TAILS) {
      const length = lastPacketTime(await files.tail(name, size));
      if (length === undefined) continue;
      lengths.set(name, length);
      break;
    }
  }
  return lengths;
}

/** Redacts notes, context and transcripts, which can hold secrets just as the events can. */
async function scrubTextFiles(
  files: SessionFiles,
): Promise<{ extra: Record<string, Uint8Array>; replaced: string[] }> {
  const redactor = createRedactor();
  const replaced = files.names.filter((name) => /\.(?:json|md|txt)$/i.test(name));
  const extra: Record<string, Uint8Array> = {};
  for (const name of replaced.filter((name) => !/^(?:session|events)\.json$/.test(name))) {
    const { text } = decodeText(await files.bytes(name));
    let scrubbed: string;
    try {
      scrubbed = JSON.stringify(redactor.data(JSON.parse(text)), null, 2);
    } catch {
      scrubbed = redactor.text(text);
    }
    extra[name] = new TextEncoder().encode(scrubbed);
  }
  return { extra, replaced };
}
