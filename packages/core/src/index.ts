export type { ExportFormat } from "@showtell/analysis";
export { createRecorder, type RecorderHandle } from "./boot/recorder";
export { createReplay } from "./boot/walkthrough";
export type {
  RecorderControls,
  RecorderSnapshot,
  RecorderStatus,
  SaveResult,
  StartOptions,
  User,
} from "./config/api";
export type { Labels } from "./config/labels";
export type { Limits, MediaOptions, PrivacyOptions, RecorderOptions } from "./config/options";
export type { UploadOptions } from "./config/upload";
export type { Replay, ReplayPosition, Verification } from "./config/walkthrough";
