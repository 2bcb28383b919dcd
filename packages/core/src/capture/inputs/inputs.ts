import { BEGIN_HEADER, BEGIN_WAIT_MS } from "@showtell/format";
import { handOffUrl } from "../../config/hand-off";
import { askDevServer } from "../../dev-server/ask";
import { attempt, fault } from "../../platform/guard";
import { within } from "../../platform/native";
import { stopAll } from "../../platform/stop";
import type { CaptureContext } from "../source";
import { createByteKeeper } from "./bytes";
import { captureChance } from "./chance";
import { keepDatabases } from "./databases";
import { keepEarlierResponses } from "./earlier-responses";
import { captureEnvironment } from "./environment";
import { keepPageData, readPageDataAhead } from "./page-data";
import { notePickedFiles } from "./picked-files";
import { capturePlainKeys } from "./plain-keys";
import { captureServerSide } from "./server-side";
import { captureSockets } from "./sockets";
import { captureWheel } from "./wheel";
import { captureWholeResponses } from "./whole-responses";

let hasRunOnThisPage = false;

/** Has the dev server save its data, and reads the page's, before the person can change either. */
export async function prepareInputs(
  context: Pick<CaptureContext, "settings">,
  sessionId: string,
): Promise<void> {
  if (!context.settings.dev || !handOffUrl()) return;
  const begun = askDevServer({ method: "PUT", headers: { [BEGIN_HEADER]: sessionId } });
  await within(
    BEGIN_WAIT_MS,
    begun.then(() => readPageDataAhead(context)),
  );
}

/** Captures, until it is stopped, all that reaches the page from outside and is neither a common action nor a request. */
export function captureInputs(context: CaptureContext, isStart: boolean, stopped: AbortSignal): void {
  if (stopped.aborted) return;
  const bytes = createByteKeeper(context);
  if (isStart) keepDatabases(context, stopped).catch(fault);
  // After a pause, what the page has loaded includes what the person kept out of the recording.
  if (isStart || (context.early && !hasRunOnThisPage)) {
    const t = isStart ? 0 : context.clock.now();
    keepEarlierResponses(context, bytes, t, stopped);
    keepPageData(context, t, stopped).catch(fault);
  }
  hasRunOnThisPage = true;

  const sources = [
    captureChance,
    captureEnvironment,
    capturePlainKeys,
    captureWheel,
    notePickedFiles,
    captureSockets,
    captureWholeResponses,
    captureServerSide,
  ];
  const stops = sources.flatMap((source) => attempt(() => source(context, bytes)) ?? []);
  stopped.addEventListener("abort", () => attempt(stopAll([...stops, bytes.stop])));
}
