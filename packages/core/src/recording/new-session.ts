import { createRedactor } from "@showtell/analysis/redact/redactor";
import type { Consent, Omission } from "@showtell/format";
import { version } from "../../../../package.json";
import { detectFrameworks } from "../inspect/frameworks";
import type { Header } from "../journal/session-meta";
import type { RecorderOptions } from "../config/options";
import { isDeniedRoute } from "../privacy/denied-routes";
import { readRedactedStorage } from "../privacy/page-credentials";

export function newHeader(
  consent: Consent,
  dev: boolean,
  { privacy }: RecorderOptions,
  replaySeconds?: number,
): Header {
  const redactor = createRedactor(privacy);
  // The address may hold one of the credentials that this finds.
  if (consent.app_data) readRedactedStorage(redactor);
  const denied = isDeniedRoute(privacy?.denyRoutes ?? [], location.href);
  const declined = (["screen", "microphone", "screenshots", "transcript"] as const).filter(
    (what) => !consent[what] && (what !== "transcript" || consent.microphone),
  );
  return {
    version: 1,
    id: newId(),
    state: "open",
    stored: false,
    updatedAt: Date.now(),
    endedAt: Date.now(),
    t: 0,
    page: 0,
    nextId: 1,
    counts: { events: 0, errors: 0, failedRequests: 0, screenshots: 0 },
    segments: [],
    buffer: replaySeconds ? { seconds: replaySeconds, marks: [], droppedSegments: 0 } : undefined,
    omissions: declined.map((what): Omission => ({ what, why: "switched off" })),
    info: {
      generator: { name: "showtell", version },
      title: denied ? "" : redactor.excerpt(document.title, 200),
      url: denied ? location.origin : redactor.excerpt(location.href, 2000),
      started_at: new Date().toISOString(),
      browser: navigator.userAgent,
      build: dev ? "development" : "production",
      viewport: { width: innerWidth, height: innerHeight, device_pixel_ratio: devicePixelRatio },
      environment: {
        time_zone: Intl.DateTimeFormat().resolvedOptions().timeZone ?? "UTC",
        locale: navigator.language,
        // The DOM that an app's unit tests run in may have no media queries.
        color_scheme: window.matchMedia?.("(prefers-color-scheme: dark)").matches ? "dark" : "light",
      },
      frameworks: detectFrameworks(),
      consent,
    },
  };
}

/** Unlike `randomUUID`, this also works on plain HTTP. */
export function newId(): string {
  return [...crypto.getRandomValues(new Uint8Array(16))].map((byte) => (byte % 36).toString(36)).join("");
}

/** Adds to the tally of an omission already noted for the same reason. One that falls to zero goes. */
export function withOmission(omissions: Omission[], what: string, why: string, count?: number): Omission[] {
  const known = omissions.find((other) => other.what === what && other.why === why);
  if (!known) return [...omissions, count ? { what, why, count } : { what, why }];
  if (!count) return omissions;
  const total = (known.count ?? 0) + count;
  return omissions.flatMap((other) => (other !== known ? other : total ? { what, why, count: total } : []));
}
