export { exportSession, type ExportFormat } from "./export/export";
export { parseRemark } from "./remarks/parse";
export { buildReport } from "./report/report";
export { readSession, type ReadResult, type SessionFiles } from "./read/read-session";
export { digestSession, type Digest } from "./queries/digest";
export { resolveSession } from "./resolve/resolve";
export { filterEvents } from "./query/events";
export { findMoment, pictureNear } from "./query/moments";
export { fitJson, pageOf } from "./query/page";
