import { SCHEMA_VERSION, type SessionInfo } from "@showtell/format";
import { sessionSchema } from "@showtell/format/schemas";
import { isFields, type Fields } from "./json";

const EPOCH = new Date(0).toISOString();
/** An id ends up in file names. */
const SAFE_ID = /^[\w-]{1,128}$/;
const WITH_OFFSET = /^\d{4}-\d\d-\d\d[T ][\d:.]+[+-]\d\d:?\d\d$/;

/** What stands in for whatever is not known of a session. */
export function blankInfo(id: string, duration: number, started_at = EPOCH): SessionInfo {
  return {
    schema_version: SCHEMA_VERSION,
    id,
    generator: { name: "unknown", version: "" },
    title: "",
    url: "",
    started_at,
    ended_at: new Date(Math.min(Date.parse(started_at) + duration * 1000, Date.UTC(9999, 0))).toISOString(),
    duration_seconds: duration,
    browser: "unknown",
    build: "development",
    viewport: { width: 1280, height: 720, device_pixel_ratio: 1 },
    frameworks: [],
    consent: {
      given_at: started_at,
      via: "host",
      screen: false,
      microphone: false,
      screenshots: false,
      typed_values: false,
    },
    media: {},
    files_present: [],
    not_captured: [],
  };
}

/** The same for the same evidence: 64 bits of FNV-1a, in hex. */
export function stableId(...evidence: unknown[]): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(JSON.stringify(evidence).slice(0, 20_000)))
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  // Reversed, since file names use an id's first digits and the hash's last digits are better mixed.
  return [...hash.toString(16).padStart(16, "0")].reverse().join("");
}

/** Takes each missing or invalid field from `blank`. An invalid value is kept under `unreadable`. */
export function repairInfo(
  saved: Fields,
  blank: () => SessionInfo,
): { info: SessionInfo; repaired: string[] } {
  const data = inUtc(saved);
  if (isFields(data.consent)) data.consent = inUtc(data.consent);
  const invalid = new Set(sessionSchema.safeParse(data).error?.issues.map(({ path }) => String(path[0])));
  if (typeof data.id === "string" && !SAFE_ID.test(data.id)) invalid.add("id");
  const info = { ...data };
  for (const key of invalid) {
    if (key in data) info.unreadable = { ...(info.unreadable as Fields), [key]: data[key] };
    info[key] = blank()[key as keyof SessionInfo];
  }
  return { info: info as SessionInfo, repaired: [...invalid] };
}

/** PowerShell and Python write a time back with an offset in place of `Z`. */
function inUtc(fields: Fields): Fields {
  const copy = { ...fields };
  for (const key of ["started_at", "ended_at", "given_at"]) {
    const time = copy[key];
    if (typeof time === "string" && WITH_OFFSET.test(time)) copy[key] = new Date(time).toJSON() ?? time;
  }
  return copy;
}
