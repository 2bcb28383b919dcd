import { keepLoaded } from "../platform/keep-loaded";

export const loadDetails = keepLoaded(() => import("./details"));

export function loadTranscribe(): Promise<typeof import("./voice/transcribe")> {
  return import("./voice/transcribe");
}

export function loadElementValues(): Promise<typeof import("../state/element-values")> {
  return import("../state/element-values");
}

export function loadAttentionLog(): Promise<typeof import("./voice/attention-log")> {
  return import("./voice/attention-log");
}
