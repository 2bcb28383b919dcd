import type { BaseContext } from "../context/context";
import { watchPage } from "../context/page";
import { watchChanges } from "../context/page-changes";
import type { EarlySignals } from "../platform/early-errors";
import { attempt } from "../platform/guard";
import { stopAll, type Stop } from "../platform/stop";
import { createScreenshots, type Screenshots, type ScreenshotSetup } from "../screenshots/screenshots";
import { captureFields } from "./actions/fields";
import { captureKeys } from "./actions/keys";
import { capturePointer } from "./actions/pointer";
import { captureViewport } from "./actions/viewport";
import { captureBrowserSignals } from "./browser-signals";
import { captureChanges } from "./changes";
import { captureConsole } from "./console/console";
import { captureErrors } from "./console/errors";
import { watchDwell } from "./dwell";
import { captureMessages } from "./messages";
import { captureNetwork } from "./network/network";
import { guardFields } from "./privacy/guard-fields";
import { watchPrivateText } from "./privacy/watch-private-text";
import { captureReplayInputs } from "./replay-inputs";
import type { CaptureSource } from "./source";
import { createSteps } from "./steps";

/** Listeners run in this order: secrets are noted first, and a scroll ends before the click that follows it. */
const SOURCES: CaptureSource[] = [
  guardFields,
  captureViewport,
  capturePointer,
  captureKeys,
  captureFields,
  watchDwell,
  captureMessages,
  captureNetwork,
  captureConsole,
  captureErrors,
  captureBrowserSignals,
  watchPrivateText,
  captureReplayInputs,
  captureChanges,
];

export interface Capture {
  screenshots?: Screenshots;
  /** Takes the screenshot that is still due. */
  finish(): Promise<void>;
  stop: Stop;
}

/** Starts every source. One that fails to start is reported, and the rest go on without it. */
export function startCapture(base: BaseContext, shots?: ScreenshotSetup, early?: EarlySignals): Capture {
  const page = watchPage();
  const changes = watchChanges(page);
  const screenshots = shots && createScreenshots({ ...base, page, changes }, shots);
  const steps = createSteps(base, changes, screenshots);
  const context = { ...base, page, changes, steps, early };
  const sources = SOURCES.flatMap((source) => attempt(() => source(context)) ?? []);
  const stops = [page.stop, changes.stop, () => screenshots?.stop(), steps.stop, ...sources];
  return {
    screenshots,
    finish: async () => screenshots?.finish(),
    stop: stopAll(stops.map((stop) => () => attempt(stop))),
  };
}
