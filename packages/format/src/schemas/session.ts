import * as z from "zod/mini";

export const schemaVersionSchema = z
  .string()
  .check(z.regex(/^1\.\d+\.\d+$/, "this showtell reads format 1.x only; upgrade it to open this session"));

const omissionSchema = z.object({
  /** Such as `screen`, `microphone`, `screenshots`, `events` or `storage`. */
  what: z.string(),
  why: z.string(),
  count: z.optional(z.int()),
});

const consentSchema = z.object({
  given_at: z.iso.datetime(),
  /** `host` when the app called `start()` after asking in its own way. */
  via: z.enum(["dialog", "host"]),
  screen: z.boolean(),
  microphone: z.boolean(),
  /** These four are absent unless agreed to. */
  camera: z.optional(z.boolean()),
  tab_audio: z.optional(z.boolean()),
  timelapse: z.optional(z.boolean()),
  companion: z.optional(z.boolean()),
  screenshots: z.boolean(),
  typed_values: z.boolean(),
  /** Bodies, storage and the page's text. Absent unless agreed to. */
  app_data: z.optional(z.boolean()),
  /** The sign-in may be kept on the developer's machine, outside the session. Absent unless agreed to. */
  sign_in: z.optional(z.boolean()),
  /** `vendor` when the person was told that audio may go to the browser's vendor. Absent with no transcript. */
  transcript: z.optional(z.enum(["device", "vendor"])),
  /** The person was told that the dev server makes the transcript, after saving. */
  transcript_later: z.optional(z.boolean()),
  /** Remarks went to an agent as they were made. */
  live: z.optional(z.boolean()),
  /** Inputs may be kept from each page load, before Record is pressed. */
  look_back: z.optional(z.boolean()),
});

/** Validates `session.json`. */
export const sessionSchema = z.object({
  schema_version: schemaVersionSchema,
  id: z.string(),
  generator: z.object({ name: z.string(), version: z.string() }),
  title: z.string(),
  /** Where the recording began. */
  url: z.string(),
  started_at: z.iso.datetime(),
  ended_at: z.iso.datetime(),
  duration_seconds: z.number(),
  /** The user agent string. */
  browser: z.string(),
  build: z.enum(["development", "production"]),
  viewport: z.object({ width: z.number(), height: z.number(), device_pixel_ratio: z.number() }),
  /** What a page's wording and colours depend on. Absent before format 1.1.0. */
  environment: z.optional(
    z.object({ time_zone: z.string(), locale: z.string(), color_scheme: z.enum(["light", "dark"]) }),
  ),
  /** What was spoken, such as `en-GB`. Absent with no microphone, and before format 1.1.0. */
  language: z.optional(z.string()),
  frameworks: z.array(z.object({ name: z.string(), version: z.nullable(z.string()) })),
  consent: consentSchema,
  /** What the app gave to `identify`, and as `metadata`. */
  user: z.optional(z.record(z.string(), z.unknown())),
  metadata: z.optional(z.record(z.string(), z.unknown())),
  /** For each media file, the stretches of `t` that were really captured. */
  media: z.record(z.string(), z.array(z.object({ start: z.number(), end: z.number() }))),
  /** With `timelapse.webm`, whose seek time is not `t`: the `t` of each of its frames. */
  timelapse: z.optional(
    z.object({ frames_per_second: z.number().check(z.positive()), times: z.array(z.number()) }),
  ),
  /** Present if the session begins before Record was pressed, which was at the time `until`. */
  looked_back: z.optional(z.object({ until: z.number(), from_page_load: z.boolean() })),
  files_present: z.array(z.string()),
  not_captured: z.array(omissionSchema),
  /** Saved from the journal after its tab crashed or closed. */
  recovered: z.optional(z.boolean()),
});

export type Omission = z.infer<typeof omissionSchema>;
export type Consent = z.infer<typeof consentSchema>;
export type SessionInfo = z.infer<typeof sessionSchema>;
