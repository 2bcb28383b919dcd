import type { RecorderOptions } from "@showtell/core";
import type { MediaLabels } from "@showtell/core/recording";
import { fillIn, type Say } from "../components/labels";

const ENGLISH: MediaLabels = {
  cameraDetail:
    "Video of you. Its preview is on this page, so it can also show in the screen video and screenshots.",
  cameraPreview: "Camera preview",
  hidePreview: "Hide preview",
  showPreview: "Show preview",
  cameraPicker: "Which camera",
  microphonePicker: "Which microphone",
  defaultDevice: "Default",
  listDevices: "List devices",
  deviceGone: "{name} was unplugged, so the default is chosen.",
  deviceFailed: "It cannot be opened: {why}.",
  tabAudio: "Tab audio",
  tabAudioDetail: "The sound that the shared tab plays, as part of the screen video.",
  timelapseDetail:
    "A picture of all that you share every {seconds}\u00a0s, while it changes. It shows what you type. Only private areas of this page are blurred.",
  companion: "Video through page loads",
  companionDetail:
    "A small window keeps sharing while pages load, and closes 10 seconds after you leave. A private area that shows only during a load may not be blurred.",
  withHighlight: "Your clicks are ringed.",
  withFrameRate: "Up to {count} frames a second.",
  withMaxWidth: "Up to {count} pixels wide.",
  withMaxHeight: "Up to {count} pixels high.",
  withLowQuality: "Low quality.",
  withMediumQuality: "Medium quality.",
  withHighQuality: "High quality.",
  noCamera: "No camera: {why}.",
  resumeCamera: "Resume camera",
  noTabAudio: "No tab audio: {why}.",
  noTimelapse: "Timelapse: {why}.",
  noCompanion: "The video will stop at each page load. No companion window: {why}.",
  otherMicrophone: "The microphone was disconnected. Now using {name}.",
};

export function mediaLabels({ labels }: RecorderOptions): Say<MediaLabels> {
  return (key, values) => fillIn(labels?.[key] ?? ENGLISH[key], values);
}
