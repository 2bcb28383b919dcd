import { BEGIN_HEADER, BEGIN_WAIT_MS, LEFT_TO_REPLAY, UNREAD, type Begun } from "@showtell/format";
import type { Redactor } from "@showtell/redact";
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
import { notePickedFiles } from "./picked-files";
import { capturePlainKeys } from "./plain-keys";
import { captureSockets } from "./sockets";
import { captureWheel } from "./wheel";
import { captureWholeResponses } from "./whole-responses";
import { logEarlyRequest } from "./early-requests";
import { readsAppState } from "../../config/consent";
import type { Journal } from "../../journal/journal";
import { hasServerSide } from "../../dev-server/server-side";
import { loadServerDrawn } from "./lazy";

interface Beginning {
  context: Pick<CaptureContext, "settings">;
  journal: Journal;
}

let hasRunOnThisPage = false;
/** A recording reads the page's earlier responses, which may hold private text that only the one before it saw. */
let seenBefore: Redactor["privateText"] | undefined;

/**
 * Has the dev server save its data, and reads the page's, before the person can change either. Leaves to the dev server's
 * replay what that can work out.
 */
export async function prepareInputs({ context, journal: { meta, edit } }: Beginning): Promise<void> {
  const { dev, options, consent } = context.settings;
  if (!dev || !handOffUrl()) return;

  async function begin(): Promise<Begun> {
    const begun = await askDevServer<Begun>({ method: "PUT", headers: { [BEGIN_HEADER]: meta.id } });
    if (hasServerSide()) await (await loadServerDrawn()).readPageDataAhead(context);
    return begun;
  }

  const { replay } = (await within(BEGIN_WAIT_MS, begin())) ?? {};
  if (!replay || !consent.sign_in || !consent.typed_values || !readsAppState(options, consent) || meta.buffer)
    return;
  edit.noteOmission(replay === "likely" ? UNREAD.state : UNREAD.quick, LEFT_TO_REPLAY);
}

/** Captures, until it is stopped, all that reaches the page from outside and is neither a common action nor a request. */
export function captureInputs(context: CaptureContext, isStart: boolean, stopped: AbortSignal): void {
  if (stopped.aborted) return;
  context.redactor.privateText.adopt(seenBefore?.fingerprints() ?? []);
  seenBefore = context.redactor.privateText;
  const bytes = createByteKeeper(context);
  if (isStart) keepDatabases(context, stopped).catch(fault);
  // After a pause, what the page has loaded includes what the person kept out of the recording.
  const isFresh = isStart || (context.early && !hasRunOnThisPage);
  const t = isStart ? 0 : context.clock.now();
  if (isFresh && !(isStart && context.meta.history?.hasStart))
    keepEarlierResponses(context, bytes, t, stopped);
  if (hasServerSide()) captureServerDrawn(context, isFresh ? t : undefined, stopped).catch(fault);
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
  for (const request of context.early?.load?.requests ?? []) attempt(() => logEarlyRequest(context, request));
  stopped.addEventListener("abort", () => attempt(stopAll([...stops, bytes.stop])));
}

/** Keeps the page's data too, if there is a time for that. */
async function captureServerDrawn(
  context: CaptureContext,
  t: number | undefined,
  stopped: AbortSignal,
): Promise<void> {
  const { captureServerSide, keepPageData } = await loadServerDrawn();
  if (stopped.aborted) return;
  stopped.addEventListener("abort", captureServerSide(context));
  if (t !== undefined) await keepPageData(context, t, stopped);
}
