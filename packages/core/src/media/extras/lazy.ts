import { keepLoaded } from "../../platform/keep-loaded";

export const loadDevices = keepLoaded(() => import("./devices"));
export const loadCompanion = keepLoaded(() => import("./companion/companion"));
export const loadTimelapse = keepLoaded(() => import("./timelapse"));
export const loadClickHighlight = keepLoaded(() => import("./click-highlight"));
