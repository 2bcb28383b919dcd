import type { ElementInfo } from "@showtell/format";
import { currentStore } from "../config/store";
import { loadDesign, loadFeatureFinder } from "../inspect/lazy";
import { fault } from "../platform/guard";

/** Adds what matters only of an element that was remarked on: the rules behind its looks, and what its markup calls. */
export async function enrich(info: ElementInfo, element?: Element): Promise<ElementInfo> {
  const { options, dev = false } = currentStore()!;
  const source = info.used_at?.source ?? info.source;
  const [design, calls] = await Promise.all([
    // One that is gone can still be matched by value.
    options.tokens !== false &&
      loadDesign()
        .then(({ describeDesign }) => describeDesign(element ?? document.createElement("span"), info, dev))
        .catch(fault),
    dev &&
      source &&
      loadFeatureFinder()
        .then(({ findCalls }) => findCalls(source))
        .catch(fault),
  ]);
  return { ...info, ...(design || {}), ...(calls ? { calls } : {}) };
}
