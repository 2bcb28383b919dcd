// The `showtell/session` entry point. It runs anywhere: it touches neither the DOM nor Node.
export type {
  ElementInfo,
  Intent,
  Remark,
  Session,
  SessionEvent,
  SessionInfo,
  Source,
} from "@showtell/format";
export { eventsSchema, remarksSchema, sessionSchema } from "@showtell/format/schemas";
export { exportSession, type ExportFormat } from "./export/export";
export { parseRemark } from "./remarks/parse";
export { buildReport } from "./report/report";
export { resolveSession } from "./resolve/resolve";
export type { ReadSource } from "./resolve/sources";
