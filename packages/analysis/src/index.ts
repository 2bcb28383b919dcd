// Reading a session, and what can be said of it. The other entries are in entries/.
export { attachLog, type AttachCounts } from "./attach/attach";
export { awaitsReplay, withReplayedChanges, withReplayOmission, type StepChanges } from "./attach/replayed";
export { isDevRequest, isNoise } from "./events/noise";
export { describeUnknownTypes, lacksEvents } from "./events/unreadable";
export { exportSession, type ExportFormat } from "./export/export";
export { digestSession, type Digest, type Overview } from "./queries/digest";
export { filterEvents } from "./queries/events";
export { holdsText } from "./queries/excerpt";
export { findMoment, pictureNear } from "./queries/moments";
export { fitJson, pageOf } from "./queries/page";
export { decodeText } from "./read/decode";
export { checkTextSize, parseJson } from "./read/json";
export { entryPath, findRoot } from "./read/paths";
export { readSession } from "./read/read-session";
export { bindRemark } from "./remarks/bind";
export { parseRemark } from "./remarks/parse";
export {
  LATE_SECONDS,
  resolveReference,
  type Binding,
  type Focus,
  type Surroundings,
} from "./remarks/references";
export {
  address,
  describeAction,
  describeAnswer,
  describeEffect,
  describeEvidence,
  label,
  requestOutcome,
  wordingOf,
  type Wording,
} from "./report/describe";
export { describeEnvironment } from "./report/environment";
export { describeProblem } from "./report/findings";
export { describeLiveNote } from "./report/live-note";
export { describeProof } from "./report/proof";
export { describeRemark, readRemarks } from "./report/remarks";
export { buildReport } from "./report/report";
export { describeServerSide } from "./report/requests";
export { detailsOf, requestsInDetail } from "./report/step-details";
export { resolveSession } from "./resolve/resolve";
export { clock, code, duration, name, plural } from "./text/markdown";
export { createSameText } from "./text/same-text";
export { isStartingState, toEpisodes, type Episode } from "./timeline/episodes";
export { findProblems, type Problem } from "./timeline/problems";
export { FREEZE_MS, SLOW_REQUEST_MS } from "./timeline/thresholds";
export { describeTrace, wordLeads, type Ran, type Trace, type TracedStep, type Watched } from "./trace/trace";
export { readCues } from "./transcript/cues";
export { spokenIn, withTranscript, withTranscriptOmission } from "./transcript/transcript";
export { readAnswer } from "./values/bodies";
export { serverCallsIn } from "./requests/server-calls";
export {
  compareRows,
  isLikeRow,
  rowsWithout,
  type Row,
  type RowChange,
  type Tables,
} from "./differences/rows";
