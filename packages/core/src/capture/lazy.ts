import { keepLoaded } from "../platform/keep-loaded";

export const loadInputs = keepLoaded(() => import("./inputs/inputs"));

export function loadChangeWatcher(): Promise<typeof import("./change-watcher")> {
  return import("./change-watcher");
}
