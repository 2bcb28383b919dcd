import { isDataRequest, withoutOrigin } from "@showtell/analysis/values";
import type { Control } from "@showtell/library";
import type { Tab } from "@showtell/replay";
import type { ReplaySettings } from "../runner/replay";

/** Adds to a step what the dev server threw while it answered, which a status of 200 does not show. */
export async function watchServerErrors(
  { base }: Tab,
  control?: Control["calls"],
): Promise<ReplaySettings["complete"]> {
  if (!control) return undefined;
  const at = Date.now();
  await control.watchRequests();
  return async (step) => {
    for (const request of step.events) {
      if (!isDataRequest(request) || request.by !== "server" || !request.url.startsWith(`${base.origin}/`))
        continue;
      const work = await control.aboutRequest({
        method: request.method,
        path: withoutOrigin(request.url),
        at,
      });
      if (work?.errors?.length) request.server = { errors: work.errors };
      if (work?.caught.length) step.caught = [...(step.caught ?? []), ...work.caught];
    }
  };
}
