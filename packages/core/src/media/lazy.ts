import { keepLoaded } from "../platform/keep-loaded";

export const loadExtras = keepLoaded(() => import("./extras/extras"));
