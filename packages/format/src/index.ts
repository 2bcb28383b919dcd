// Free of zod at run time, so the browser can import it. The validators are in ./schemas.
export { hasTrait, isKnownType } from "./event-traits";
export { fieldsOf, isAction, isFailedRequest, isProblem } from "./events";
export type { Session } from "./files";
export { callersIn, formatStack, orderFrames, sourceOfFrames } from "./frames";
export { SOURCES_VERSION, sourcesPath } from "./sources";
export * from "./stamps";
export { collapseSpace, escapeRegExp, truncate, wellFormedJson } from "./text";
export type { ActionEvent } from "./schemas/actions";
export type { HeldValue, PageChange, ServerSide, StateChange } from "./schemas/app-data";
export type { Alternative, Boundary, Box, ElementInfo, Source, Stamps } from "./schemas/element";
export type { EventOf, SessionEvent, StackFrame } from "./schemas/events";
export type { Intent, Remark } from "./schemas/remarks";
export type { Consent, Omission, SessionInfo } from "./schemas/session";
export type { Region, Snapshot, SubjectSnapshot } from "./schemas/snapshot";
export type { Manifest, ManifestSite, ScriptBuilds, StoredMap } from "./schemas/sources";
export {
  HAND_OFF_GLOBAL,
  SERVER_SIDE_HEADER,
  TOKEN_HEADER,
  type Proof,
  type ServerQuestion,
} from "./hand-off";
