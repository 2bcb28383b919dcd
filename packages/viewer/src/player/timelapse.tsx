/** @jsxImportSource preact */
import type { SessionInfo } from "@showtell/format";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { useFileUrl } from "../parts/picture";
import { indexAt } from "../rows/rows";
import type { Player } from "./player";

export const TIMELAPSE = "timelapse.webm";

interface TimelapseProps {
  info: NonNullable<SessionInfo["timelapse"]>;
  player: Player;
  /** The moment has no video, so the last frame taken by then stands in. */
  standsIn: boolean;
  onShown(isShown: boolean): void;
}

/** The timelapse has a time of its own. While it plays, the clock hops to the moment of each frame. */
export function Timelapse({ info, player, standsIn, onShown }: TimelapseProps): VNode {
  const { frames_per_second: rate, times } = info;
  const frames = useMemo(() => times.map((t) => ({ t })), [times]);
  const { url } = useFileUrl(TIMELAPSE);
  const video = useRef<HTMLVideoElement>(null);
  const [isReady, setReady] = useState(false);
  const [isPlaying, setPlaying] = useState(false);
  const isShown = isReady && (isPlaying || standsIn);
  const frame = indexAt(frames, player.t);

  function play(element: HTMLVideoElement): () => void {
    let hoppedTo = player.t;
    let request = 0;
    function hop(): void {
      // Whoever else moves the clock takes over.
      if (player.playing || player.t !== hoppedTo) return setPlaying(false);
      const t = times[Math.min(times.length - 1, Math.floor(element.currentTime * rate))]!;
      hoppedTo = Math.max(0, Math.min(t, player.duration));
      if (hoppedTo !== player.t) player.seek(hoppedTo);
      if (element.ended) return setPlaying(false);
      request = requestAnimationFrame(hop);
    }
    player.pause();
    element.currentTime = frame < 0 || frame === times.length - 1 ? 0 : (frame + 0.01) / rate;
    element.playbackRate = player.rate;
    element.play().catch(() => {});
    hop();
    return () => {
      cancelAnimationFrame(request);
      element.pause();
    };
  }

  useLayoutEffect(() => onShown(isShown), [isShown]);
  useLayoutEffect(() => (isPlaying ? play(video.current!) : undefined), [isPlaying]);
  useLayoutEffect(() => {
    if (isShown && !isPlaying) video.current!.currentTime = (Math.max(0, frame) + 0.5) / rate;
  }, [isShown, isPlaying, frame]);

  function toggle(event: Event): void {
    event.stopPropagation();
    setPlaying(!isPlaying);
  }
  return (
    <>
      <video
        ref={video}
        src={url}
        playsInline
        preload="auto"
        aria-label="Timelapse"
        hidden={!isShown}
        onLoadedMetadata={() => setReady(true)}
        onError={() => setReady(false)}
      />
      {isReady && (
        <button class="lapse" onClick={toggle}>
          {isPlaying ? "Pause timelapse" : "Play timelapse"}
        </button>
      )}
    </>
  );
}
