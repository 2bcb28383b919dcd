import { attribute, isElement, isTag, type Root } from "../../platform/dom";
import { listen, observePerformance } from "../../platform/native";
import { isOwnUrl } from "../../platform/own-fetch";
import { stopAll, type Stop } from "../../platform/stop";
import type { CaptureContext } from "../source";

const INITIATORS: Record<string, "fetch" | "xhr" | undefined> = { fetch: "fetch", xmlhttprequest: "xhr" };
const MAX_REMEMBERED = 2000;

/**
 * Failed images, scripts and styles; and the calls that went round our patches, because they came before them or
 * through a reference to `fetch` saved earlier. `claims` holds when a patch first saw each address.
 */
export function watchResources(context: CaptureContext, claims: Map<string, number>): Stop {
  const { emit, clock, page, inspector, early } = context;
  const since = early ? 0 : performance.now();
  const failures = new Map<string, ReturnType<typeof emit<"network_request">>>();

  function failure(url: string, t?: number): ReturnType<typeof failures.get> {
    if (failures.size > MAX_REMEMBERED) failures.clear();
    if (!failures.has(url)) {
      const request = { initiator: "resource", method: "GET", url, status: -1, duration_ms: 0 } as const;
      failures.set(url, emit({ type: "network_request", t, ...request, failure: "network" }));
    }
    return failures.get(url);
  }

  function onEntry(entry: PerformanceResourceTiming): void {
    const { name: url, startTime, responseStatus: status = 0 } = entry;
    if (startTime < since || isOwnUrl(url)) return;
    const t = clock.at(startTime);
    const duration_ms = Math.round(entry.duration);
    if (entry.initiatorType === "script") context.steps.noteScript(startTime, duration_ms);
    const initiator = INITIATORS[entry.initiatorType];
    // A little slack, because the two clocks are coarsened separately.
    const wasLogged = startTime + 2 >= (claims.get(url.split("#")[0]!) ?? Infinity);
    if (wasLogged) return;
    if (initiator)
      emit({ type: "network_request", t, initiator, method: "UNKNOWN", url, status, duration_ms });
    else if (status >= 400) failure(url, t)?.update({ status, duration_ms, failure: undefined });
  }

  function onError({ target }: Event): void {
    if (!isElement(target) || context.privacy.isPrivate(target)) return;
    const { currentSrc, src } = target as HTMLImageElement;
    const url = isTag(target, "link") ? target.href : currentSrc || src;
    // An empty address fails with no request, though it reads as that of the page.
    if (!/^https?:/.test(url ?? "") || attribute(target, "src")?.trim() === "") return;
    failure(url)?.update(
      inspector
        .originOf(target)()
        .then(({ source }) => ({ source })),
    );
  }

  return stopAll([
    observePerformance({ type: "resource", buffered: Boolean(early) }, (entry) =>
      onEntry(entry as PerformanceResourceTiming),
    ),
    page.eachRoot((root: Root) => listen(root, "error", onError)),
  ]);
}
