import { isAction, type Session } from "@showtell/format";
import { fill, h } from "../dom";
import type { Opened } from "../screen";
import type { Player } from "./player";
import { indexAt } from "./rows";

/** An `after` screenshot has no time of its own, so it is shown this long after its action. */
const AFTER_SECONDS = 0.3;
/** Capture starts and ends a moment off the clock. */
const EDGE_SECONDS = 0.5;

/** The video, with the voice in step; and wherever there is no video, the latest screenshot. */
export function stage({ session, files, urlOf }: Opened, player: Player): HTMLElement {
  const stills = stillsOf(session).filter(({ name }) => files.has(name));
  const video = h("video", { playsinline: true, preload: "auto", "aria-label": "Screen recording" });
  const voice = h("audio", { preload: "auto" });
  const picture = h("img", { alt: "The page at this moment" });
  const caption = h("p", { class: "caption" });
  const blank = h("p", { class: "blank" });
  let shownStill: string | undefined;
  let hasFailed = false;

  function load(medium: HTMLMediaElement, base: string): string | undefined {
    const name = [`${base}.webm`, `${base}.mp4`].find((candidate) => files.has(candidate));
    if (!name) return undefined;
    medium.addEventListener("error", () => (hasFailed ||= medium === video));
    player.attach(medium);
    urlOf(name).then(
      (url) => (medium.src = url),
      () => medium.dispatchEvent(new Event("error")),
    );
    return name;
  }

  const videoName = load(video, "recording");
  load(voice, "voice");
  const stretches = (videoName && session.info.media[videoName]) || [];
  const remarks = session.remarks.toSorted((a, b) => a.t - b.t);

  function isFilmed(t: number): boolean {
    if (!videoName || hasFailed) return false;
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
    video.hidden = !isFilmed(t);
    picture.hidden = !video.hidden || !still;
    blank.hidden = !video.hidden || !picture.hidden;
    if (!blank.hidden)
      fill(
        blank,
        hasFailed ? "This browser cannot play the video." : "No video or screenshot of this moment.",
      );
    if (still && !picture.hidden && still.name !== shownStill) void showStill(still.name);

    const remark = remarks[indexAt(remarks, t)];
    caption.hidden = !remark || t > (remark.end_t ?? remark.t) + 2;
    if (remark && caption.textContent !== remark.text) fill(caption, remark.text);
  });

  return h("div", { class: "stage", onclick: () => player.toggle() }, video, voice, picture, blank, caption);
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
