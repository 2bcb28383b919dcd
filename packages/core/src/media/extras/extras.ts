import type { MediaOptions } from "../../config/options";
import { wrongOption } from "../../config/wrong-option";
import type { Source } from "../../journal/session-meta";
import { messageOf } from "../../platform/guard";
import { openFeed, type Feed, type FeedContext } from "../feed";
import type { RunningSegment } from "../segment";
import { loadClickHighlight, loadCompanion, loadDevices, loadTimelapse } from "./lazy";
import { bitsPerSecond, videoConstraints, videoSettings } from "./video-settings";

/** Opens a source as the `media` options ask. With `rejoin`, the screen is the one that the page before left. */
type Opener = (source: Source, rejoin?: boolean) => Promise<Feed>;

/** Runs whenever the screen is being recorded. */
export type Layer = Pick<Feed, "record" | "release">;

/** Filters made for speech would garble what a page plays. */
const TAB_AUDIO = {
  audio: { echoCancellation: false, noiseSuppression: false, autoGainControl: false },
  systemAudio: "exclude",
  windowAudio: "exclude",
};

/** Fetches the code of each part that the options offer, ahead of the click that starts a recording. */
export async function prepareParts(media: MediaOptions): Promise<void> {
  await Promise.all([
    (media.camera || media.devicePickers) && loadDevices(),
    media.companion && loadCompanion(),
    media.timelapse && loadTimelapse(),
    media.highlightClicks && loadClickHighlight(),
  ]);
}

/** Fetches the code of each part that this recording uses, and of no other. */
export async function loadOpener(context: FeedContext): Promise<Opener> {
  const { consent } = context.journal.meta.info;
  const { media } = context.settings.options;
  const settings = videoSettings(media, wrongOption);
  const video = videoConstraints(settings);
  const encoding = { bitsPerSecond: bitsPerSecond(settings) };
  const [openDevice, createCompanion, createTimelapse, highlightClicks] = await Promise.all([
    (consent.camera || media?.devicePickers) && loadDevices().then(({ openDevice }) => openDevice),
    consent.companion && loadCompanion().then(({ createCompanion }) => createCompanion),
    consent.timelapse && loadTimelapse().then(({ createTimelapse }) => createTimelapse),
    media?.highlightClicks && loadClickHighlight().then(({ highlightClicks }) => highlightClicks),
  ]);
  const openInCompanion = createCompanion && createCompanion(context, encoding);

  async function openScreen(rejoin?: boolean): Promise<Feed> {
    const constraints = { video, ...(consent.tab_audio && TAB_AUDIO) };
    const feed =
      (openInCompanion && (await openInCompanion(constraints, rejoin))) || (await openInPage(constraints));
    if (consent.tab_audio && !feed.stream.getAudioTracks().length)
      context.noteOmission("tab_audio", "what was shared came without sound");
    const layers = [feed as Layer];
    if (highlightClicks) layers.push(highlightClicks(context));
    try {
      if (createTimelapse) layers.push(await createTimelapse(feed, context, settings));
    } catch (error) {
      if (consent.screen) context.noteOmission("timelapse", messageOf(error));
      else {
        feed.release();
        throw error;
      }
    }
    return { ...feed, ...together(layers) };
  }

  async function openInPage(constraints: MediaStreamConstraints): Promise<Feed> {
    const feed = await openFeed("screen", context, constraints, encoding);
    return consent.screen ? feed : { ...feed, ...together([]), release: feed.release };
  }

  return (source, rejoin) => {
    if (source === "screen") return openScreen(rejoin);
    return openDevice ? openDevice(source, context, video, encoding) : openFeed(source, context);
  };
}

function together(layers: Layer[]): Layer {
  return {
    record(): RunningSegment {
      const running = layers.map((layer) => layer.record());
      return {
        drain: () => running.forEach((one) => one.drain()),
        end: async () => void (await Promise.all(running.map((one) => one.end()))),
      };
    },
    release: (ended) => layers.forEach((layer) => layer.release(ended)),
  };
}
