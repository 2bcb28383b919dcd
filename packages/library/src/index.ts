export {
  INSTANCE_ATTRIBUTE,
  nameAfterFile,
  OWNER_ATTRIBUTE,
  REACT_STATES,
  DECLARED_STORES,
  SVELTE_INSTANCES,
  type ServerQuestion,
  type Source,
  callersIn,
  type SERVER_ROLES,
  opaqueStamp,
  REACT_OWNERS,
  readableStamp,
  STAMP_ATTRIBUTE,
  VUE_OWNER_PROP,
  type ManifestSite,
} from "@showtell/format";
export { changedSourcesSince, hashSources, keepSourceHashes } from "./sources/source-hashes";
export { codeKeyOf, fingerprintOf, hashOf, keepCode, readKeptCode, type KeptCode } from "./state/kept-code";
export { pickedFilesOf } from "./state/picked-files";
export { baselineFolder } from "./proof/replay-data";
export { noteKeptTest, noteRecordedCommit, readHistory } from "./proof/history";
export { hashCode, proofOf, withProofs } from "./proof/proofs";
export { answerRun, readRunCode, readRunPicture, readRuns, runFolder, storeRun } from "./proof/runs";
export { readResolution } from "./saved/resolutions";
export { findDevServer, isListening, noteDevServer } from "./state/dev-servers";
export { forgetSignIns, pruneSignIns, readSignIn, writeSignIn, type SignIn } from "./state/sign-ins";
export { listSourceFiles } from "./sources/source-files";
export { commitOf } from "./sources/commit";
export { openSources } from "./sources/sources";
export type { Library, Match, Resolution, SavedSession, Stats, Summary } from "./saved/saved-session";
export { openSession } from "./read/open-session";
export { writeSession } from "./read/write-session";
export { makeIgnoredFolder, writeWhole } from "./disk/files";
export { openLibrary } from "./library";
export { HAND_OFF_GLOBAL } from "@showtell/format";
export { BEGIN_WAIT_MS, SIGN_IN_HEADER, VITE_ENDPOINT } from "@showtell/format";
export { watchArrivals } from "./saved/arrivals";
export { fitPicture, readPicture, type Picture } from "./saved/pictures";
export { createHandOff, type HandOff, type ServerParts } from "./receive/hand-off";
export { carriesToken, isLoopbackPeer, isSameOrigin, readBoundedJson } from "./receive/guards";
export { openInbox, type Receipt } from "./receive/inbox";
export { Refusal, tooLarge } from "./receive/refusal";
export { applyRetention, removeAbandonedDrafts, type Retention } from "./receive/retention";
export { withoutSecretValues, withoutServerSecrets } from "./disk/server-secrets";
export { callsOver, type Calls } from "./control/calls";
export {
  listenForControl,
  openControl,
  type Control,
  type DevServerCalls,
  type Line,
  type ServerTrace,
  type ServerWork,
} from "./control/control";
export {
  describeData,
  hasRecordedData,
  projectDataSchema,
  type Moment,
  type ProjectData,
} from "./data/project-data";
export {
  holdData,
  isDataAway,
  recoverData,
  saveRecordedData,
  type HeldData,
  type PutBack,
} from "./data/rewind";
export { leaveAnswer } from "./live/answers";
export { confirmNote, noteListening, offeredNotes, offerNote, type OfferedNote } from "./live/offers";
export { isSpeechInstalled, speechFolder } from "./state/speech-folder";
export { isDatabase } from "./data/sqlite";
export type { DataComparison } from "./data/compare";
export { waitingForCompletion } from "./saved/completing";
