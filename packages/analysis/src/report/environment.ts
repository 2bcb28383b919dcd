import type { Session, SessionInfo } from "@showtell/format";
import { isNoise } from "../events/noise";
import { describeUnknownTypes } from "../events/unreadable";
import { code, name, plural } from "../text/markdown";

const BROWSERS: [string, RegExp][] = [
  ["Edge", /Edg\/(\d+)/],
  ["Firefox", /Firefox\/(\d+)/],
  ["Chrome", /Chrome\/(\d+)/],
  ["Safari", /Version\/(\d+).*Safari/],
];
const MAX_WARNINGS = 3;
const MAX_OMISSIONS = 12;

/** The page and the browser. */
export function describeSetting(info: SessionInfo): string[] {
  const { viewport, frameworks } = info;
  const stack = frameworks
    .slice(0, 5)
    .map((framework) => code([framework.name, framework.version].filter(Boolean).join(" "), 40));
  return [
    `${code(info.url, 200)}, ${info.build} build${stack.map((one) => `, ${one}`).join("")}`,
    `${browserOf(info.browser)}, ${viewport.width}×${viewport.height} at ${viewport.device_pixel_ratio}x, ${code(info.started_at)}`,
  ];
}

export function describeEnvironment({ info, events }: Session): string[] {
  const media = Object.keys(info.media).slice(0, 5).map(name);
  const count = (type: string): number => events.filter((event) => event.type === type).length;
  const noise = events.filter((event) => isNoise(event) && /^(?:network|console)/.test(event.type)).length;
  const warnings = new Set(
    events.flatMap((event) =>
      event.type === "console" && event.level === "warn" && !isNoise(event) ? event.message : [],
    ),
  );

  return [
    ...describeSetting(info),
    info.user ? `User: ${code(JSON.stringify(info.user), 200)}` : "",
    info.metadata ? `From the app: ${code(JSON.stringify(info.metadata), 400)}` : "",
    ...[...warnings].slice(0, MAX_WARNINGS).map((message) => `Console warning: ${code(message, 160)}`),
    `events.json has every event, one to a line: ${plural(count("network_request"), "request")}, ${plural(count("console") + count("console_error"), "console line")}${noise ? `, of which ${noise} from dev tooling are left out here` : ""}.`,
    describeUnknownTypes(events),
    media.length ? `Times are seek times in ${media.join(", ").replace(/, (?!.*, )/, " and ")}.` : "",
    ...describeOptionalMedia(info),
    info.files_present.some((file) => file.startsWith("screenshots/"))
      ? "screenshots/ has pictures, named by step."
      : "",
    info.files_present.includes("repro.spec.ts")
      ? "Run `npx showtell verify SESSION` before you edit, to see the bug reproduce, and again after. Weigh any `--expect` that it suggests against the remarks. `trace` ranks the code that ran."
      : "",
    info.recovered ? "Recovered after its tab crashed or closed; the last seconds may be missing." : "",
    info.consent.typed_values ? "" : "Typed values are masked.",
    events.some((event) => event.type === "input" && event.shape)
      ? "A shape is not the value: it has 9 for any digit, and A or a for any letter."
      : "",
    ...info.not_captured
      // That there is no video or voice shows above.
      .filter(({ what, why }) => why !== "switched off" || !/^(?:screen|microphone)$/.test(what))
      .slice(0, MAX_OMISSIONS)
      .map(
        ({ what, why, count: times }) =>
          `Not captured: ${name(what)}${times ? ` (${times})` : ""}, ${code(why, 160)}`,
      ),
  ]
    .filter(Boolean)
    .map((line) => `- ${line}`);
}

function describeOptionalMedia({
  consent,
  media,
  timelapse,
  files_present,
  not_captured,
}: SessionInfo): string[] {
  const video = Object.keys(media).find((file) => file.startsWith("recording."));
  const hasSound = consent.tab_audio && !not_captured.some(({ what }) => what === "tab_audio");
  return [
    video && hasSound ? `${name(video)} has the sound of the shared tab.` : "",
    timelapse && files_present.includes("timelapse.webm")
      ? `timelapse.webm has ${plural(timelapse.times.length, "frame")} and a time of its own: \`timelapse.times\` in session.json says when each was taken.`
      : "",
  ];
}

function browserOf(userAgent: string): string {
  const system = /iPhone|iPad|Android|Windows|Mac OS|CrOS|Linux/.exec(
    userAgent.replace("Linux; Android", "Android"),
  )?.[0];
  for (const [browser, pattern] of BROWSERS) {
    const version = pattern.exec(userAgent)?.[1];
    if (version) return `${browser} ${version}${system ? ` on ${system}` : ""}`;
  }
  return code(userAgent);
}
