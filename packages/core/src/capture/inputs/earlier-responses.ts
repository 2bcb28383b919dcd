import { LOOKAHEAD } from "@showtell/redact";
import { after } from "../../platform/native";
import { fetchOwn, isOwnUrl } from "../../platform/own-fetch";
import { pastRequests } from "../../platform/past-requests";
import { stopAll, type Stop } from "../../platform/stop";
import { bodyLimit, keepBody } from "../network/bodies";
import { hasWritten } from "../network/request";
import type { CaptureContext } from "../source";
import { createAskAgain, type Answer, type PastRequest } from "./ask-again";
import type { ByteKeeper } from "./bytes";
import { readChunks } from "./read-chunks";

const MAX_ADDRESSES = 30;
const BODY_WAIT_MS = 2000;
const KEPT_TYPES = /json|^image\//;
/** A response with `Vary: Accept` is found only with the header that asked for it: fetch's, axios's or the plain one. */
const ACCEPTS = ["*/*", "application/json, text/plain, */*", "application/json"];

/** Keeps what the page had loaded before the recording began or resumed at `t`, for a replay to answer with. */
export function keepEarlierResponses(
  context: CaptureContext,
  bytes: ByteKeeper,
  t: number,
  stopped: AbortSignal,
): void {
  const { settings, emit } = context;
  const limit = bodyLimit(settings);
  // There is no telling on which route a past request was made.
  if (!limit || settings.options.privacy?.denyRoutes?.length) return;
  const startedAt = performance.now();
  const isTooLate = (): boolean => stopped.aborted || hasWritten(context);
  // Asking uses the person's sign-in, which they lend only to their own dev server.
  const askAgain = settings.consent.sign_in ? createAskAgain(read) : undefined;

  async function read(url: string, init: RequestInit): Promise<Answer | undefined> {
    if (isTooLate()) return undefined;
    return fetchOwn(url, init, async (response) => {
      const type = response.headers.get("content-type") ?? "";
      if (!response.ok || !KEPT_TYPES.test(type) || isTooLate()) return undefined;
      const releases = new Set<Stop>();
      const cancel = after(BODY_WAIT_MS, () => stopAll([...releases])());
      const { body, end } = await readChunks(response.body, 3 * (limit + LOOKAHEAD + 1), releases).finally(
        cancel,
      );
      return end && body.length < limit ? undefined : { status: response.status, type, body };
    }).catch(() => undefined);
  }

  /**
   * The browser answers from its cache alone only for the page's own origin.
   * https://developer.mozilla.org/docs/Web/API/Request/cache
   */
  async function readCache(url: string, { workerStart }: PastRequest): Promise<Answer | undefined> {
    // A service worker would hear of the request, and might send it on.
    if (new URL(url).origin !== location.origin || workerStart) return undefined;
    for (const accept of ACCEPTS) {
      const answer = await read(url, { cache: "only-if-cached", mode: "same-origin", headers: { accept } });
      if (answer) return answer;
    }
    return undefined;
  }

  async function keep(url: string, answer: Answer | undefined, askedAt?: number): Promise<void> {
    if (!answer?.body.length) return;
    const isJson = answer.type.includes("json");
    const event = emit({
      type: "earlier_response",
      t,
      age_ms: askedAt && Math.round(startedAt - askedAt),
      url,
      status: answer.status,
      response_headers: { "content-type": answer.type },
      response_body: isJson ? await keepBody(context, new TextDecoder().decode(answer.body), limit) : "",
    });
    if (event && !isJson) bytes.keep(event, answer.body);
  }

  const newest = new Map<string, PastRequest>();
  // Look back has had the answers to all that was asked since it began.
  const isUnseen = ({ startTime }: PastRequest): boolean =>
    startTime < (context.early?.load?.startedAt ?? Infinity);
  for (const request of pastRequests().filter(isWorthReading).filter(isUnseen)) {
    const url = request.name.split("#")[0]!;
    if (!newest.has(url)) newest.set(url, request);
  }
  const keeping = [...newest]
    .slice(0, MAX_ADDRESSES)
    .map(async ([url, request]) =>
      keep(url, (await readCache(url, request)) ?? (await askAgain?.(request)), request.startTime),
    );
  void Promise.allSettled(keeping);
}

function isWorthReading({ name, contentType }: PastRequest): boolean {
  return !isOwnUrl(name) && (!contentType || KEPT_TYPES.test(contentType));
}
