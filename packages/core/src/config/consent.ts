import { isLoopbackHost, type Consent } from "@showtell/format";
import { orUndefined } from "../platform/guard";
import { isSupported } from "../platform/media-support";
import { recognitionClass } from "../platform/speech-recognition";
import type { Choices, StartOptions } from "./api";
import { handOffUrl } from "./hand-off";
import type { MediaOptions, RecorderOptions } from "./options";
import type { Store } from "./store";
import type { UploadOptions } from "./upload";
import { wrongOption } from "./wrong-option";
import { isLookBackAgreed } from "../platform/storage-keys";

/** What this configuration would record and where it would go: the facts behind the consent dialog. */
export interface ConsentOffer {
  /** The choices on offer, with their starting values. Null where the browser cannot do it. */
  choices: { [Name in keyof Choices]: boolean | null };
  /** What is kept even without app data. */
  bodies: "none" | "failed" | "all";
  headers: boolean;
  destination: "upload" | "dev-server" | "folder" | "zip" | "none";
  /** Who gets an upload. */
  recipient?: string;
  /** How much a replay buffer keeps. */
  replaySeconds?: number;
}

const REPLAY_SECONDS = 120;

export function consentOfferFor({ options, dev = false }: Pick<Store, "options" | "dev">): ConsentOffer {
  const { media, privacy, upload, replayBuffer } = options;
  const choices: ConsentOffer["choices"] = {};
  // First, since it adds what has happened already.
  if (dev && !replayBuffer && isLoopbackHost(location.host)) choices.lookBack = isLookBackAgreed();
  for (const medium of ["screen", "microphone"] as const) {
    if (media?.[medium] !== false) choices[medium] = isSupported(medium) || null;
  }
  if (choices.microphone && media?.transcript !== false)
    choices.transcript = recognitionClass() ? true : null;
  if (options.vision !== false) choices.screenshots = true;
  choices.typedValues = dev;
  if (privacy?.appData ?? dev) choices.appData = true;
  const destination = destinationFor(options, dev);
  if (dev && destination === "dev-server" && isLoopbackHost(location.host)) choices.signIn = true;
  if (dev && destination === "dev-server" && !replayBuffer) choices.live = false;

  return {
    choices,
    bodies: bodiesFor(options, dev),
    headers: Array.isArray(privacy?.headers) ? privacy.headers.length > 0 : privacy?.headers === true,
    destination,
    recipient: upload && recipientOf(upload),
    replaySeconds: replayBuffer ? secondsOf(replayBuffer) : undefined,
  };
}

function recipientOf({ url, recipient }: UploadOptions): string {
  const host = typeof url === "string" && orUndefined(() => new URL(url, document.baseURI).host);
  return recipient ?? (host || location.host);
}

function secondsOf(replayBuffer: true | { seconds?: number }): number {
  const { seconds = REPLAY_SECONDS } = replayBuffer === true ? {} : replayBuffer;
  if (seconds > 0 && Number.isFinite(seconds)) return seconds;
  wrongOption(`replayBuffer.seconds must be a number above 0, not ${seconds}`);
  return REPLAY_SECONDS;
}

function destinationFor(
  { saveTo = "auto", upload }: RecorderOptions,
  dev: boolean,
): ConsentOffer["destination"] {
  if (saveTo === "none") return "none";
  if (saveTo === "auto" && upload) return "upload";
  if (saveTo === "auto" && handOffUrl()) return "dev-server";
  const wantsFolder = saveTo === "folder" || (saveTo === "auto" && dev);
  return wantsFolder && "showDirectoryPicker" in window ? "folder" : "zip";
}

export function bodiesFor(
  { privacy }: RecorderOptions,
  dev: boolean,
  appData = false,
): ConsentOffer["bodies"] {
  if (appData) return privacy?.bodies ?? "all";
  return privacy?.bodies ?? (dev ? "failed" : "none");
}

/** Whether the app's state, the changes to the page and the server's side are recorded. */
export function readsAppState({ appState }: RecorderOptions, consent: Consent): boolean {
  return Boolean(consent.app_data) && appState !== false;
}

/** A medium that the options do not offer stays off, whatever is asked for. */
export function consentFor(
  { choices }: ConsentOffer,
  asked: StartOptions,
  via: Consent["via"],
  media: MediaOptions = {},
): Consent {
  const chosen = (name: keyof Choices): boolean =>
    name in choices && Boolean(asked[name] ?? choices[name] ?? true);
  // The dialog speaks for each of these that it showed, so there silence means no.
  const extra = (
    name: keyof MediaOptions & keyof StartOptions,
    isPossible: unknown,
    byDefault?: boolean,
  ): true | undefined =>
    Boolean(media[name] && isPossible && (asked[name] ?? (byDefault && via === "host"))) || undefined;
  const timelapse = extra("timelapse", true, true);
  return {
    given_at: new Date().toISOString(),
    via,
    screen: chosen("screen"),
    microphone: chosen("microphone"),
    camera: extra("camera", true),
    tab_audio: extra("tabAudio", chosen("screen")),
    timelapse,
    companion: extra("companion", chosen("screen") || timelapse, true),
    screenshots: chosen("screenshots"),
    typed_values: chosen("typedValues"),
    app_data: chosen("appData") || undefined,
    // Never by default, since a host that asked in its own way may not have asked for this.
    sign_in: (asked.signIn && chosen("signIn")) || undefined,
    transcript:
      chosen("microphone") && chosen("transcript")
        ? asked.transcript === "vendor"
          ? "vendor"
          : "device"
        : undefined,
    transcript_later:
      (asked.transcript === "later" && chosen("microphone") && chosen("transcript")) || undefined,
    live: chosen("live") || undefined,
    look_back: chosen("lookBack") || undefined,
  };
}

/** The consent as capture reads it: a timelapse needs the screen shared, and private areas blurred, as video does. */
export function forCapture(consent: Consent): Consent {
  return consent.timelapse ? { ...consent, screen: true } : consent;
}
