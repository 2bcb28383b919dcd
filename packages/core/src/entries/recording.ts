// What the widget's panels need, once consent has opened.
export type { Choices, StartOptions } from "../config/api";
export { handOffUrl } from "../config/hand-off";
export type { PanelLabels } from "../config/labels";
export type { MediaLabels } from "../config/media-labels";
export type { UploadState } from "../config/upload";
export { hasDevServerRecogniser } from "../dev-server/lazy";
export type { Engine } from "../engine/engine";
export type { Device, SessionMeta } from "../journal/session-meta";
export { sweepStoredSessions, type StoredSessions } from "../journal/stored-sessions";
export type { Live, Thread } from "../live/live";
export { hasExtras, releaseStream, requestStream } from "../media/streams";
export { isSupported } from "../platform/media-support";
export { installSpeechPack, languageOf, speechPackFor } from "../platform/speech-recognition";
export type { Remarks, Subject } from "../remarks/remarks";
export { awaitedSessions } from "../delivery/awaited";
