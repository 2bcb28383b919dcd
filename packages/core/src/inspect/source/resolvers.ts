export { mapFrame } from "./map-frame";
export { resolveJsxSites } from "./resolve-jsx";
export { resolveSvelteSite } from "./resolve-svelte";
export { resolveVueSite } from "./resolve-vue";
