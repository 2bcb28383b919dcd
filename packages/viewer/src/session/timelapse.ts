import type { SessionInfo } from "@showtell/format";
import { fill, h } from "../parts/dom";
import type { Player } from "./player";
import { indexAt } from "./rows";

interface Timelapse {
  video: HTMLVideoElement;
  button: HTMLElement;
  isPlaying(): boolean;
  /** Shows the last frame taken by `t`, and says whether there is one. */
  showAt(t: number): boolean;
}

/** The timelapse has a time of its own. While it plays, the clock hops to the moment of each frame. */
export function timelapse(
  { frames_per_second: rate, times }: NonNullable<SessionInfo["timelapse"]>,
  url: Promise<string>,
  player: Player,
): Timelapse {
  const frames = times.map((t) => ({ t }));
  const video = h("video", { playsinline: true, preload: "auto", "aria-label": "Timelapse" });
  const button = h("button", { class: "lapse", hidden: true, onclick }, "Play timelapse");
  /** Where it last put the clock, for as long as it plays. */
  let hoppedTo: number | undefined;
  let request = 0;

  function hop(): void {
    const t = times[Math.min(times.length - 1, Math.floor(video.currentTime * rate))]!;
    request = requestAnimationFrame(hop);
    const target = Math.max(0, Math.min(t, player.duration));
    if (hoppedTo !== target) player.seek((hoppedTo = target));
    if (video.ended || !video.isConnected) stop();
  }

  function stop(): void {
    cancelAnimationFrame(request);
    hoppedTo = undefined;
    video.pause();
    fill(button, "Play timelapse");
    player.set({});
  }

  function onclick(event: Event): void {
    event.stopPropagation();
    if (hoppedTo !== undefined) return stop();
    player.pause();
    const index = indexAt(frames, player.t);
    video.currentTime = index < 0 || index === times.length - 1 ? 0 : (index + 0.01) / rate;
    video.playbackRate = player.rate;
    video.play().catch(() => {});
    fill(button, "Pause timelapse");
    hop();
  }

  player.subscribe(() => hoppedTo !== undefined && (player.playing || player.t !== hoppedTo) && stop());
  video.addEventListener("loadedmetadata", () => {
    button.hidden = false;
    player.set({});
  });
  // Without it the stage falls back on the screenshots.
  url.then((address) => (video.src = address)).catch(() => {});

  return {
    video,
    button,
    isPlaying: () => hoppedTo !== undefined,
    showAt(t) {
      if (button.hidden || video.error) return false;
      const middle = (Math.max(0, indexAt(frames, t)) + 0.5) / rate;
      if (Math.abs(video.currentTime - middle) > 0.25 / rate) video.currentTime = middle;
      return true;
    },
  };
}
