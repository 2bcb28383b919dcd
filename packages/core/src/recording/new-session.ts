import type { Consent, Omission } from "@showtell/format";
import { createRedactor } from "@showtell/redact";
import { version } from "../../../../package.json";
import type { RecorderOptions } from "../config/options";
import { detectFrameworks } from "../inspect/frameworks";
import { newId, type SessionMeta } from "../journal/session-meta";
import { languageOf } from "../platform/speech-recognition";
import { isDeniedRoute } from "../privacy/denied-routes";
import { readRedactedStorage } from "../privacy/page-credentials";

export function newSession(
  consent: Consent,
  dev: boolean,
  options: RecorderOptions,
  replaySeconds?: number,
  address = location.href,
): SessionMeta {
  const { privacy } = options;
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
      url: denied ? location.origin : redactor.excerpt(address, 2000),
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
      language: consent.microphone ? languageOf(options) : undefined,
      frameworks: detectFrameworks(),
      consent,
    },
  };
}
