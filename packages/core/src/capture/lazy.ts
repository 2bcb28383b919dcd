import { keepLoaded } from "../platform/keep-loaded";

export const loadInputs = keepLoaded(() => import("./inputs/inputs"));

export const loadChangeWatcher = keepLoaded(() => import("./change-watcher"));

export const loadStateFollower = keepLoaded(() => import("../state/follow"));
