export { createRecorder, type RecorderHandle } from "./recorder";
export { createReplay, type Replay, type ReplayPosition } from "./replay/replay";
export type { Verification } from "./replay/verify";
export type { ExportFormat } from "@showtell/analysis";
export type { Labels } from "./labels";
export type { Limits, MediaOptions, PrivacyOptions, RecorderOptions } from "./options";
export type {
  RecorderControls,
  RecorderSnapshot,
  RecorderStatus,
  SaveResult,
  StartOptions,
  User,
} from "./state";
export type { UploadOptions } from "./upload/options";
