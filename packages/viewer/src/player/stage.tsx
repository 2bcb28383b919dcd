/** @jsxImportSource preact */
import { isAction, type Session } from "@showtell/format";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { useOpened } from "../parts/opened";
import { useFileUrl } from "../parts/picture";
import { indexAt } from "../rows/rows";
import type { Player } from "./player";
import { Timelapse, TIMELAPSE } from "./timelapse";
import { useMedium } from "./use-medium";
import { usePlayer } from "./use-player";

/** An `after` screenshot has no time of its own, so it is shown this long after its action. */
const AFTER_SECONDS = 0.3;
const CAPTION_SECONDS = 2;

/** The video, with the voice and camera in step. Wherever there is no video: the timelapse, or else a screenshot. */
export function Stage({ player }: { player: Player }): VNode {
  const { session, files } = useOpened();
  const stills = useMemo(() => stillsOf(session).filter(({ name }) => files.has(name)), [session]);
  const remarks = useMemo(() => session.remarks.toSorted((a, b) => a.t - b.t), [session]);
  const video = useMedium<HTMLVideoElement>("recording", player);
  const voice = useMedium<HTMLAudioElement>("voice", player);
  const camera = useMedium<HTMLVideoElement>("camera", player);
  const [showsLapse, setShowsLapse] = useState(false);
  const t = usePlayer(player, () => player.t);

  const { timelapse } = session.info;
  const hasVideo = video.covers(t);
  const still = hasVideo || showsLapse ? undefined : stills[Math.max(0, indexAt(stills, t))];
  const stillUrl = useFileUrl(still?.name).url;
  const isBare = !hasVideo && !showsLapse && !still;
  const remark = remarks[indexAt(remarks, t)];

  return (
    <div class="stage" onClick={() => player.toggle()}>
      <video {...video.props} playsInline aria-label="Screen recording" hidden={showsLapse || !hasVideo} />
      <audio {...voice.props} />
      {still && stillUrl && <img src={stillUrl} alt="The page at this moment" />}
      {timelapse && timelapse.times.length > 0 && files.has(TIMELAPSE) && (
        <Timelapse info={timelapse} player={player} standsIn={!hasVideo} onShown={setShowsLapse} />
      )}
      {camera.isPresent && (
        <video
          {...camera.props}
          class={isBare ? "camera" : "camera inset"}
          playsInline
          aria-label="Camera"
          hidden={!camera.covers(t)}
        />
      )}
      {isBare && !camera.covers(t) && (
        <p class="blank">
          {video.hasFailed ? "This browser cannot play the video." : "No video or screenshot of this moment."}
        </p>
      )}
      {remark && t <= (remark.end_t ?? remark.t) + CAPTION_SECONDS && <p class="caption">{remark.text}</p>}
    </div>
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
