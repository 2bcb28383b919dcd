import { isLoopbackHost } from "@showtell/format";
import { credentialsIn, mentionsSignIn } from "@showtell/redact";
import { readAppStorage } from "../../platform/app-storage";

export type PastRequest = PerformanceResourceTiming & { contentType?: string };

export interface Answer {
  status: number;
  type: string;
  body: Uint8Array;
}

/** A GET of such a path may sign the person out, or use up a token. */
const NOT_TO_REPEAT =
  /(?:log|sign)[-_]?(?:in|out|on|off|up)|authorize|token|refresh|renew|callback|csrf|graphql|gql/i;
const MAX_STORAGE_SIZE = 128 * 1024;
/** A browser has six connections to a server, and the app must not wait for one. */
const LANES = 2;
const QUICK_MS = 500;

/** Asks a server on this machine again for what the browser's cache has lost, as it does with `no-store`. */
export function createAskAgain(
  read: (url: string, init: RequestInit) => Promise<Answer | undefined>,
): (request: PastRequest) => Promise<Answer | undefined> {
  const workingWays = new Map<string, RequestInit>();
  const lanes = Array.from({ length: LANES }, (): Promise<unknown> => Promise.resolve());
  let asked = 0;

  async function ask(request: PastRequest): Promise<Answer | undefined> {
    const { origin } = new URL(request.name);
    const known = workingWays.get(origin);
    for (const way of known ? [known] : waysToAsk(origin)) {
      const answer = await read(request.name, { cache: "force-cache", redirect: "error", ...way });
      if (!answer || !isAsLarge(answer, request)) continue;
      workingWays.set(origin, way);
      return answer;
    }
    return undefined;
  }

  return async (request) => {
    if (!mayRepeat(request)) return undefined;
    const lane = asked++ % LANES;
    const answer = lanes[lane]!.then(() => ask(request));
    lanes[lane] = answer;
    return answer;
  };
}

function mayRepeat({ name, contentType, responseStatus, duration }: PastRequest): boolean {
  const { host, pathname } = new URL(name);
  // Anything else that took long may be an export, which is costly to make again.
  const isCheap =
    contentType?.includes("json") || (/^image\//.test(contentType ?? "") && duration < QUICK_MS);
  return responseStatus === 200 && Boolean(isCheap) && isLoopbackHost(host) && !NOT_TO_REPEAT.test(pathname);
}

/** The browser does not say how a past request was signed. An API that is open to all origins refuses cookies. */
function waysToAsk(origin: string): RequestInit[] {
  const token = storedToken();
  const bearer = token ? [{ headers: { authorization: `Bearer ${token}` } }] : [];
  return origin === location.origin
    ? [...bearer, {}]
    : [{ credentials: "include" }, { credentials: "omit" }, ...bearer];
}

function storedToken(): string | undefined {
  const { local, session } = readAppStorage(MAX_STORAGE_SIZE);
  return Object.entries({ ...local, ...session })
    .flatMap(([key, value]) => credentialsIn(key, value).filter(([name]) => mentionsSignIn(key + name)))
    .find(([name]) => !/refresh|[cx]srf/i.test(name))?.[1];
}

/** Some APIs refuse with a 200, and that answer is far shorter than the one which the page got. */
function isAsLarge({ body }: Answer, { decodedBodySize }: PastRequest): boolean {
  return !decodedBodySize || Math.abs(body.length / decodedBodySize - 1) < 0.25;
}
