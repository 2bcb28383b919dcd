export { buildReport } from "./report/report";
