import type { MediaOptions } from "../../config/options";

export interface VideoSettings extends Pick<
  MediaOptions,
  "frameRate" | "maxWidth" | "maxHeight" | "quality"
> {
  intervalSeconds: number;
  idleSeconds: number;
}

const FRAME_RATE = 15;
const BITS_PER_SECOND = { low: 600_000, medium: 2_500_000, high: 8_000_000 };

/** Leaves out each bad value, and tells `complain` of it. */
export function videoSettings(media: MediaOptions = {}, complain?: (message: string) => void): VideoSettings {
  function reject(name: string, wanted: string, value: unknown): undefined {
    const given = typeof value === "number" ? value : JSON.stringify(value);
    if (value !== undefined) complain?.(`media.${name} must be ${wanted}, not ${given}`);
  }

  function number(name: string, value: unknown, min: number, max: number): number | undefined {
    const isValid = typeof value === "number" && value >= min && value <= max;
    return isValid ? value : reject(name, `a number from ${min} to ${max}`, value);
  }

  const { quality, timelapse } = media;
  const pace = typeof timelapse === "object" ? timelapse : undefined;
  if (!pace && typeof timelapse !== "boolean")
    reject("timelapse", "true, false or { intervalSeconds, idleSeconds }", timelapse);
  return {
    frameRate: number("frameRate", media.frameRate, 1, 60),
    maxWidth: number("maxWidth", media.maxWidth, 120, 7680),
    maxHeight: number("maxHeight", media.maxHeight, 120, 7680),
    quality:
      quality && Object.hasOwn(BITS_PER_SECOND, quality)
        ? quality
        : reject("quality", '"low", "medium" or "high"', quality),
    intervalSeconds: number("timelapse.intervalSeconds", pace?.intervalSeconds, 0.5, 3600) ?? 2,
    idleSeconds: number("timelapse.idleSeconds", pace?.idleSeconds, 1, 86_400) ?? 30,
  };
}

export function videoConstraints({ frameRate, maxWidth, maxHeight }: VideoSettings): MediaTrackConstraints {
  return {
    frameRate: frameRate ? { ideal: frameRate, max: frameRate } : FRAME_RATE,
    ...(maxWidth && { width: { max: maxWidth } }),
    ...(maxHeight && { height: { max: maxHeight } }),
  };
}

export function bitsPerSecond({ quality = "medium" }: VideoSettings): number {
  return BITS_PER_SECOND[quality];
}
