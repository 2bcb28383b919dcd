import { isAction, type Session } from "@showtell/format";
import { fill, h } from "../parts/dom";
import type { Opened } from "../parts/screen";
import type { Player } from "./player";
import { indexAt } from "./rows";
import { timelapse } from "./timelapse";

/** An `after` screenshot has no time of its own, so it is shown this long after its action. */
const AFTER_SECONDS = 0.3;
/** Capture starts and ends a moment off the clock. */
const EDGE_SECONDS = 0.5;
const TIMELAPSE = "timelapse.webm";

/** The video, with the voice and camera in step. Wherever there is no video: the timelapse, or else a screenshot. */
export function stage({ session, files, urlOf }: Opened, player: Player): HTMLElement {
  const stills = stillsOf(session).filter(({ name }) => files.has(name));
  const video = h("video", { playsinline: true, preload: "auto", "aria-label": "Screen recording" });
  const voice = h("audio", { preload: "auto" });
  const camera = h("video", { class: "camera", playsinline: true, preload: "auto", "aria-label": "Camera" });
  const lapse =
    session.info.timelapse?.times.length && files.has(TIMELAPSE)
      ? timelapse(session.info.timelapse, urlOf(TIMELAPSE), player)
      : undefined;
  const picture = h("img", { alt: "The page at this moment" });
  const caption = h("p", { class: "caption" });
  const blank = h("p", { class: "blank" });
  let shownStill: string | undefined;
  const failed = new Set<HTMLMediaElement>();

  function load(medium: HTMLMediaElement, base: string): string | undefined {
    const name = [`${base}.webm`, `${base}.mp4`].find((candidate) => files.has(candidate));
    if (!name) return undefined;
    medium.addEventListener("error", () => failed.add(medium));
    player.attach(medium);
    urlOf(name).then(
      (url) => (medium.src = url),
      () => medium.dispatchEvent(new Event("error")),
    );
    return name;
  }

  const videoName = load(video, "recording");
  load(voice, "voice");
  const cameraName = load(camera, "camera");
  const remarks = session.remarks.toSorted((a, b) => a.t - b.t);

  function isFilmed(medium: HTMLMediaElement, name: string | undefined, t: number): boolean {
    if (!name || failed.has(medium)) return false;
    const stretches = session.info.media[name] ?? [];
    const isWithin = stretches.some(({ start, end }) => t >= start - EDGE_SECONDS && t <= end + EDGE_SECONDS);
    return isWithin || !stretches.length;
  }

  async function showStill(name: string): Promise<void> {
    shownStill = name;
    const url = await urlOf(name).catch(() => "");
    if (name === shownStill) picture.src = url;
  }

  player.subscribe(() => {
    const { t } = player;
    const still = stills[Math.max(0, indexAt(stills, t))];
    const hasVideo = isFilmed(video, videoName, t);
    const showsLapse = Boolean(lapse && (lapse.isPlaying() || (!hasVideo && lapse.showAt(t))));
    if (lapse) lapse.video.hidden = !showsLapse;
    video.hidden = showsLapse || !hasVideo;
    picture.hidden = showsLapse || hasVideo || !still;
    const isBare = !showsLapse && !hasVideo && !still;
    camera.hidden = !isFilmed(camera, cameraName, t);
    camera.classList.toggle("inset", !isBare);
    blank.hidden = !isBare || !camera.hidden;
    if (!blank.hidden)
      fill(
        blank,
        failed.has(video) ? "This browser cannot play the video." : "No video or screenshot of this moment.",
      );
    if (still && !picture.hidden && still.name !== shownStill) void showStill(still.name);

    const remark = remarks[indexAt(remarks, t)];
    caption.hidden = !remark || t > (remark.end_t ?? remark.t) + 2;
    if (remark && caption.textContent !== remark.text) fill(caption, remark.text);
  });

  return h(
    "div",
    { class: "stage", onclick: () => player.toggle() },
    video,
    voice,
    picture,
    lapse?.video,
    cameraName && camera,
    blank,
    caption,
    lapse?.button,
  );
}

function stillsOf({ events, remarks }: Session): { t: number; name: string }[] {
  const stills = [
    ...events.filter(isAction).flatMap(({ t, screenshots }) => [
      { t, name: screenshots?.before },
      { t: t + AFTER_SECONDS, name: screenshots?.after },
    ]),
    ...remarks.map(({ t, screenshots }) => ({ t, name: screenshots?.page })),
  ];
  return stills.flatMap(({ t, name }) => (name ? { t, name } : [])).sort((a, b) => a.t - b.t);
}
