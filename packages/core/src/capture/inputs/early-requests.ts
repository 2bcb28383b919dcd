import type { EarlyRequest } from "../../platform/early-load";
import { fault } from "../../platform/guard";
import { unobserved } from "../../platform/patch";
import { logFetch } from "../network/fetch";
import type { CaptureContext } from "../source";

/** Logs a request that the app sent before the engine had loaded, with the times that it had then. */
export function logEarlyRequest(context: CaptureContext, { args, outcome, ...start }: EarlyRequest): void {
  const logged = logFetch(context, window, args, start);
  outcome
    .then(([result, endedAt]) => {
      if (result instanceof Response) {
        logged?.onResponse(result);
        // The log has made its own copy.
        unobserved(() => result.body?.cancel().catch(() => {}));
      } else logged?.onFailure(result);
      logged?.log.update({ duration_ms: Math.round(endedAt - start.startedAt) });
    })
    .catch(fault);
}
