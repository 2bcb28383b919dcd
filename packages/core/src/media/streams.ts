import type { RecorderOptions } from "../config/options";
import type { Source } from "../journal/session-meta";
import { messageOf, orUndefined } from "../platform/guard";
import { isSupported } from "../platform/media-support";

/** Whether `media` asks for anything whose code is loaded on demand. */
export function hasExtras({ media }: RecorderOptions): boolean {
  return Object.entries(media ?? {}).some(
    ([name, value]) =>
      value !== undefined && value !== false && !/^(?:screen|microphone|transcript)$/.test(name),
  );
}

/** Asks the browser, which may ask the person. Rejects with a reason fit to show them. */
export async function requestStream(
  source: Source,
  constraints?: MediaStreamConstraints,
  devices = navigator.mediaDevices,
): Promise<MediaStream> {
  if (!isSupported(source)) {
    throw new Error(isSecureContext ? "this browser cannot record it" : "the page is not served over HTTPS");
  }
  try {
    if (source !== "screen") return await devices.getUserMedia(constraints ?? { audio: true });
    return await devices.getDisplayMedia({
      video: { frameRate: 15 },
      audio: false,
      preferCurrentTab: true,
      // Screenshots are cropped from this stream, so it must go on showing what it showed at first.
      surfaceSwitching: "exclude",
      ...constraints,
    } as DisplayMediaStreamOptions);
  } catch (cause) {
    throw new Error(REASONS[(cause as Error).name] ?? messageOf(cause), { cause });
  }
}

const REASONS: Record<string, string | undefined> = {
  NotAllowedError: "permission was refused",
  NotFoundError: "no device was found",
  OverconstrainedError: "the device is not connected, or cannot do what was asked",
  NotReadableError: "the device is in use or blocked by the system",
  InvalidStateError: "the browser allows it only straight after a click",
  InvalidAccessError: "the browser allows it only straight after a click",
};

export function releaseStream(stream: MediaStream): void {
  for (const track of stream.getTracks()) track.stop();
}

interface CaptureHandles {
  setCaptureHandleConfig?(config: { handle?: string; permittedOrigins?: string[] }): void;
  getCaptureHandle?(): { handle?: string } | null;
}

/**
 * Marks this tab before the screen is asked for. The returned function removes the mark, and says whether the
 * stream carries it: the person may have picked another tab, which looks the same in the track's settings.
 */
export function markThisTab(): (stream?: MediaStream) => boolean {
  const devices = navigator.mediaDevices as CaptureHandles | undefined;
  const handle = `showtell-${Math.random()}`;
  orUndefined(() => devices?.setCaptureHandleConfig?.({ handle, permittedOrigins: [location.origin] }));
  return (stream) => {
    const track = stream?.getVideoTracks()[0] as CaptureHandles | undefined;
    const isThisTab = track?.getCaptureHandle?.()?.handle === handle;
    orUndefined(() => devices?.setCaptureHandleConfig?.({}));
    return isThisTab;
  };
}
