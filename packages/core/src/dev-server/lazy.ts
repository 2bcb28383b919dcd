import type { WorkerName } from "@showtell/format";
import { handOffUrl } from "../config/hand-off";
import { running } from "../platform/workers";

/** Only a dev server can tell whether the page's CSP allows a worker. Until one runs, the page does its work. */
export function requestWorker(name: WorkerName): void {
  if (handOffUrl() && !running.has(name))
    import("./workers").then(
      ({ askForWorker }) => askForWorker(name),
      () => {},
    );
}

export function hasDevServerRecogniser(language: string): Promise<boolean> {
  return import("./speech").then(
    ({ devServerTranscribes }) => devServerTranscribes(language),
    () => false,
  );
}
