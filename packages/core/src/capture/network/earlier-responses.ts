import { LOOKAHEAD } from "@showtell/analysis/redact/redactor";
import { pageDataUrl } from "@showtell/format/sveltekit";
import { fetchOwn, isOwnUrl } from "../../platform/own-fetch";
import { pastRequests } from "../../platform/past-requests";
import type { CaptureContext } from "../source";
import { createAskAgain, type Answer, type PastRequest } from "./ask-again";
import { bodyLimit, keepBody } from "./bodies";
import { readText } from "./fetch";
import { hasWritten } from "./request";

const MAX_ADDRESSES = 30;
/** A response with `Vary: Accept` is found only with the header that asked for it: fetch's, axios's or the plain one. */
const ACCEPTS = ["*/*", "application/json, text/plain, */*", "application/json"];

/** Keeps what the page had loaded before the recording, for a replay to answer with. */
export function keepEarlierResponses(context: CaptureContext, stopped: AbortSignal): void {
  const { settings, emit } = context;
  const limit = bodyLimit(settings);
  // There is no telling on which route a past request was made.
  if (!limit || settings.options.privacy?.denyRoutes?.length) return;
  const isTooLate = (): boolean => stopped.aborted || hasWritten(context);
  // Asking uses the person's sign-in, which they lend only to their own dev server.
  const askAgain = settings.consent.sign_in ? createAskAgain(read) : undefined;

  async function read(url: string, init: RequestInit): Promise<Answer | undefined> {
    if (isTooLate()) return undefined;
    return fetchOwn(url, init, async (response) => {
      const type = response.headers.get("content-type") ?? "";
      if (!response.ok || !type.includes("json") || isTooLate()) return undefined;
      return { status: response.status, type, text: await readText(response, limit + LOOKAHEAD + 1) };
    }).catch(() => undefined);
  }

  /**
   * The browser answers from its cache alone only for the page's own origin.
   * https://developer.mozilla.org/docs/Web/API/Request/cache
   */
  async function readCache(url: string): Promise<Answer | undefined> {
    if (new URL(url).origin !== location.origin) return undefined;
    for (const accept of ACCEPTS) {
      const answer = await read(url, { cache: "only-if-cached", mode: "same-origin", headers: { accept } });
      if (answer) return answer;
    }
    return undefined;
  }

  async function keep(url: string, answer: Answer | undefined): Promise<void> {
    if (!answer?.text) return;
    emit({
      type: "earlier_response",
      t: 0,
      url,
      status: answer.status,
      response_headers: { "content-type": answer.type },
      response_body: await keepBody(context, answer.text, limit),
    });
  }

  const newest = new Map<string, PastRequest>();
  for (const request of pastRequests().filter(isWorthReading)) {
    const url = request.name.split("#")[0]!;
    if (!newest.has(url)) newest.set(url, request);
  }
  const keeping = [...newest]
    .slice(0, MAX_ADDRESSES)
    .map(async ([url, request]) => keep(url, (await readCache(url)) ?? (await askAgain?.(request))));
  // SvelteKit put the first page's data into its HTML, and has an address for the same.
  if (askAgain && "__sveltekit_dev" in window) {
    const url = pageDataUrl(location.href);
    keeping.push(read(url, { redirect: "error" }).then((answer) => keep(url, answer)));
  }
  void Promise.allSettled(keeping);
}

function isWorthReading({ name, contentType, workerStart }: PastRequest): boolean {
  // A service worker would hear of the request, and might send it on.
  return !isOwnUrl(name) && !workerStart && (!contentType || contentType.includes("json"));
}
