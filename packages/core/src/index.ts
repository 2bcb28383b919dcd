export { createRecorder, type RecorderHandle } from "./recorder";
export type { ExportFormat } from "@showtell/analysis";
export type { Labels } from "./labels";
export type { Limits, MediaOptions, PrivacyOptions, RecorderOptions } from "./options";
export type { RecorderControls, RecorderSnapshot, RecorderStatus, SaveResult, StartOptions } from "./state";
