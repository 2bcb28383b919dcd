import type { PageWindow } from "../../platform/dom";
import { patch } from "../../platform/patch";
import { stopAll, type Stop } from "../../platform/stop";
import type { CaptureContext } from "../source";
import { addressOf, watchFetch } from "./fetch";
import { absoluteUrl, logRequest } from "./request";
import { watchResources } from "./resources";
import { watchStreams } from "./streams";
import { watchXhr } from "./xhr";

const MAX_CLAIMS = 5000;

export function captureNetwork(context: CaptureContext): Stop {
  const claims = new Map<string, number>();

  function claim(address: string, at = performance.now()): void {
    const url = address.split("#")[0]!;
    if (claims.size >= MAX_CLAIMS) claims.delete(claims.keys().next().value!);
    if (!claims.has(url)) claims.set(url, at);
  }

  function watchBeacons(view: PageWindow): Stop {
    return patch(view.Navigator.prototype, "sendBeacon", ({ args: [address, body], site }) => (queued) => {
      const url = absoluteUrl(address, view);
      claim(url);
      const log = logRequest(context, { initiator: "beacon", method: "POST", url, site, body });
      if (queued) log?.update({ pending: undefined });
      else log?.fail("network");
    });
  }

  for (const { args, startedAt } of context.early?.load?.requests ?? [])
    claim(addressOf(args[0], window), startedAt);

  return stopAll([
    watchResources(context, claims),
    context.page.eachWindow((view) =>
      stopAll([
        watchFetch(context, view, claim),
        watchXhr(context, view, claim),
        watchStreams(context, view),
        watchBeacons(view),
      ]),
    ),
  ]);
}
