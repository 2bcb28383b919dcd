// What the adapters and the widget's entry need. It is in every production bundle.
export { attach, type RecorderHandle } from "../boot/recorder";
export { getStore, type PageStore } from "../boot/store";
export { DISABLED } from "../config/api";
export type { Mount, Store } from "../config/store";
