export { exportSession, type ExportFormat } from "./export/export";
export { parseRemark } from "./remarks/parse";
export { buildReport } from "./report/report";
