import { LOOKAHEAD } from "@showtell/analysis/redact/redactor";
import { isLoopbackHost } from "@showtell/format/sign-in";
import { fetchOwn, isOwnUrl } from "../../tools/own-fetch";
import { pastRequests } from "../../tools/past-requests";
import type { Stop } from "../../tools/stop";
import type { CaptureContext } from "../context";
import { bodyLimit, keepBody } from "./bodies";
import { readText } from "./fetch";
import { hasWritten } from "./request";

type Entry = PerformanceResourceTiming & { contentType?: string };
type Answer = { status: number; type: string; text: string } | undefined;

const MAX_ADDRESSES = 30;
/** A GET of such a path may sign the person out, or use up a token. */
const NOT_TO_REPEAT =
  /(?:log|sign)[-_]?(?:in|out|on|off|up)|auth(?!ors?\b)|token|refresh|session|callback|csrf|graphql|gql/i;
/** A response with `Vary: Accept` is found only with the header that asked for it: fetch's, axios's or the plain one. */
const ACCEPTS = ["*/*", "application/json, text/plain, */*", "application/json"];

/** Reads from the browser's cache what the page had loaded before the recording, for a replay to answer with. */
export function captureEarlierResponses(context: CaptureContext): Stop {
  const { settings, emit } = context;
  const limit = bodyLimit(settings);
  // There is no telling on which route a past request was made.
  if (!limit || settings.options.privacy?.denyRoutes?.length) return () => {};
  const credentialsByOrigin = new Map<string, Promise<RequestCredentials>>();
  let isStopped = false;
  const isTooLate = (): boolean => isStopped || hasWritten(context);

  async function read(url: string, init: RequestInit): Promise<Answer> {
    if (isTooLate()) return undefined;
    return fetchOwn(url, init, async (response) => {
      const type = response.headers.get("content-type") ?? "";
      if (!response.ok || !type.includes("json") || isTooLate()) return undefined;
      return { status: response.status, type, text: await readText(response, limit + LOOKAHEAD + 1) };
    });
  }

  async function readOwnOrigin(url: string): Promise<Answer> {
    for (const accept of ACCEPTS) {
      const init: RequestInit = { cache: "only-if-cached", mode: "same-origin", headers: { accept } };
      const answer = await read(url, init).catch(() => undefined);
      if (answer) return answer;
    }
    return undefined;
  }

  /** An API that is open to all origins refuses credentials, which the first of its addresses shows. */
  async function readOtherOrigin(url: string): Promise<Answer> {
    const readWith = (credentials: RequestCredentials): Promise<Answer> =>
      read(url, { cache: "force-cache", redirect: "error", credentials });
    const { origin } = new URL(url);
    const known = credentialsByOrigin.get(origin);
    if (known) return readWith(await known);
    const first = readWith("include");
    credentialsByOrigin.set(
      origin,
      first.then(
        () => "include",
        () => "omit",
      ),
    );
    return first.catch(() => readWith("omit"));
  }

  async function keep(url: string): Promise<void> {
    const answer = await (isOwnOrigin(url) ? readOwnOrigin(url) : readOtherOrigin(url));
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

  const addresses = new Set(
    pastRequests()
      .filter(isWorthReading)
      .map(({ name }) => name.split("#")[0]!),
  );
  // What the cache has lost is simply not kept.
  void Promise.allSettled([...addresses].slice(0, MAX_ADDRESSES).map(keep));
  return () => {
    isStopped = true;
  };
}

function isOwnOrigin(url: string): boolean {
  return new URL(url).origin === location.origin;
}

function isWorthReading({ name, contentType, responseStatus, workerStart }: Entry): boolean {
  // A service worker would hear of the request, and might send it on.
  if (isOwnUrl(name) || workerStart > 0) return false;
  if (isOwnOrigin(name)) return !contentType || contentType.includes("json");
  const { host, pathname } = new URL(name);
  const wasJson = responseStatus === 200 && Boolean(contentType?.includes("json"));
  return wasJson && isLoopbackHost(host) && isLoopbackHost(location.host) && !NOT_TO_REPEAT.test(pathname);
}
