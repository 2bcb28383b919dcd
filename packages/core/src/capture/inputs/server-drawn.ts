// What only an app with a server side needs.
export { withoutDebugInfo } from "@showtell/format";
export { keepPageData, readPageDataAhead } from "./page-data";
export { captureServerSide } from "./server-side";
