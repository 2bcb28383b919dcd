// For Node and the viewer. What runs in an app imports single files, since `resolveSession` would bring zod along.
export { exportSession, type ExportFormat } from "./export/export";
export { buildReport } from "./report/report";
export { readSession } from "./read/read-session";
export { digestSession, type Digest } from "./queries/digest";
export { resolveSession } from "./resolve/resolve";
export { filterEvents } from "./queries/events";
export { findMoment, pictureNear } from "./queries/moments";
export { fitJson, pageOf } from "./queries/page";
export { decodeText } from "./read/decode";
export { toPlaywright } from "./repro/playwright";
