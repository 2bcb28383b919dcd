export { mapFrame } from "./map-frame";
export { resolveJsxSites } from "./resolve-jsx";
