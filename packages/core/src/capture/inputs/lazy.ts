import { keepLoaded } from "../../platform/keep-loaded";

export const loadServerDrawn = keepLoaded(() => import("./server-drawn"));
