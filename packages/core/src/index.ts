export { createRecorder, type RecorderHandle } from "./boot/recorder";
export { createReplay, type Replay, type ReplayPosition } from "./boot/replay";
export type { Verification } from "./walkthrough/verify";
export type { ExportFormat } from "@showtell/analysis";
export type { Labels } from "./config/labels";
export type { Limits, MediaOptions, PrivacyOptions, RecorderOptions } from "./config/options";
export type {
  RecorderControls,
  RecorderSnapshot,
  RecorderStatus,
  SaveResult,
  StartOptions,
  User,
} from "./config/api";
export type { UploadOptions } from "./config/upload";
