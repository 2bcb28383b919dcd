import { attempt, fault } from "../../platform/guard";
import { stopAll } from "../../platform/stop";
import type { CaptureContext } from "../source";
import { createByteKeeper } from "./bytes";
import { captureChance } from "./chance";
import { keepDatabases } from "./databases";
import { keepEarlierResponses } from "./earlier-responses";
import { captureEnvironment } from "./environment";
import { notePickedFiles } from "./picked-files";
import { capturePlainKeys } from "./plain-keys";
import { captureSockets } from "./sockets";
import { captureWheel } from "./wheel";
import { captureWholeResponses } from "./whole-responses";

let hasRunOnThisPage = false;

/** Captures, until it is stopped, all that reaches the page from outside and is neither a common action nor a request. */
export function captureInputs(context: CaptureContext, isStart: boolean, stopped: AbortSignal): void {
  if (stopped.aborted) return;
  const bytes = createByteKeeper(context);
  if (isStart) keepDatabases(context, stopped).catch(fault);
  // After a pause, what the page has loaded includes what the person kept out of the recording.
  if (isStart || (context.early && !hasRunOnThisPage))
    keepEarlierResponses(context, bytes, isStart ? 0 : context.clock.now(), stopped);
  hasRunOnThisPage = true;

  const sources = [
    captureChance,
    captureEnvironment,
    capturePlainKeys,
    captureWheel,
    notePickedFiles,
    captureSockets,
    captureWholeResponses,
  ];
  const stops = sources.flatMap((source) => attempt(() => source(context, bytes)) ?? []);
  stopped.addEventListener("abort", () => attempt(stopAll([...stops, bytes.stop])));
}
