// Free of zod at run time, so the browser can import it. The validators are in ./schemas.
export { withSharedBodies, withWholeBodies, type EventWithBody } from "./bodies";
export { hasTrait, isKnownType } from "./event-traits";
export { fieldsOf, isAction, isFailedRequest, isProblem } from "./events";
export { describeNonSession, kindOfFile, SNIFFED_BYTES } from "./file-kinds";
export { SCHEMA_VERSION, sessionName, toJsonFiles, type Session } from "./files";
export { formFields } from "./forms";
export { callersIn, formatStack, orderFrames, sourceOfFrames } from "./frames";
export {
  HAND_OFF_GLOBAL,
  isEnglish,
  JOB_HEADER,
  LEFT_TO_REPLAY,
  LIVE_HEADER,
  PART_BYTES,
  PART_HEADER,
  REPLY_HEADER,
  RULES_HEADER,
  SPEECH_HEADER,
  TOKEN_HEADER,
  UNREAD,
  type Begun,
  WORKER_HEADER,
  type Job,
  type MediaPart,
  type WorkerName,
  type LiveAnswer,
  type LiveMessage,
  type LiveNote,
  type PageAnswer,
  type Part,
  type Proof,
  type Reply,
  type SessionNews,
  type SpeechRules,
} from "./hand-off";
export { parseStack, type RawFrame } from "./parse-stack";
export { MAX_ANSWER, type Comparison, type Run, type RunAnswer, type Verdict } from "./runs";
export type { ActionEvent } from "./schemas/actions";
export type { HeldValue, Lead, LeadCall, PageChange, ServerSide, StateChange } from "./schemas/app-data";
export type { Alternative, Boundary, Box, ElementInfo, Source, Stamps } from "./schemas/element";
export type { EventOf, SessionEvent, StackFrame } from "./schemas/events";
export type { Intent, Remark } from "./schemas/remarks";
export type { Consent, Omission, SessionInfo } from "./schemas/session";
export type { Region, Snapshot, SubjectSnapshot } from "./schemas/snapshot";
export type { Manifest, ManifestSite, ScriptBuilds, StoredMap } from "./schemas/sources";
export { dataIn, foldText, wordsOf } from "./search";
export { isLoopbackHost, SIGN_IN_HEADER, VISIBLE_COOKIES_HEADER, VITE_ENDPOINT } from "./sign-in";
export { SOURCES_VERSION, sourcesPath } from "./sources";
export {
  INSTANCE_ATTRIBUTE,
  mergeComponents,
  nameAfterFile,
  opaqueStamp,
  originOfStamps,
  OWNER_ATTRIBUTE,
  parseOpaqueStamp,
  parseReadableStamp,
  REACT_OWNERS,
  REACT_STATES,
  DECLARED_STORES,
  readableStamp,
  STAMP_ATTRIBUTE,
  SVELTE_INSTANCES,
  VUE_OWNER_PROP,
  type Site,
} from "./stamps";
export { decodeStored, encodeStored } from "./stored-values";
export { readFlight, withoutDebugInfo, writeFlight, type FlightRow } from "./flight";
export {
  NEXT_DATA,
  NUXT_DATA,
  pageDataIn,
  pageDataUrl,
  PAGES_NOT_TO_REPEAT,
  REACT_ROUTER_DATA,
} from "./page-data";
export { collapseSpace, escapeRegExp, memoize, truncate, wellFormedJson } from "./text";
export {
  BEGIN_HEADER,
  BEGIN_WAIT_MS,
  FLIGHT_TYPE,
  FOR_REPLAYS_HEADER,
  NEXT_CHUNK,
  SERVER_ROLES,
  SERVER_SIDE_HEADER,
  type ForReplays,
  type ServerQuestion,
} from "./server-side";
