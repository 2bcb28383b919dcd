import type { Device } from "../../journal/session-meta";

/** Without permission a browser lists at most one of a kind, with no id and no label. */
export async function listDevices(device: Device): Promise<MediaDeviceInfo[]> {
  const all = await navigator.mediaDevices.enumerateDevices().catch(() => []);
  return all.filter(({ kind }) => kind === (device === "camera" ? "videoinput" : "audioinput"));
}

/** With no id, it asks for the default. */
export function deviceConstraints(
  device: Device,
  id?: string,
  video?: MediaTrackConstraints,
): MediaStreamConstraints {
  const wanted = id ? { deviceId: { exact: id } } : {};
  return device === "camera" ? { video: { ...video, ...wanted } } : { audio: wanted };
}
