import type { ElementInfo } from "@showtell/format";
import { currentStore } from "../config/store";
import { loadDesign } from "../inspect/lazy";
import { fault } from "../platform/guard";

/** Adds what matters only of an element that was remarked on: the tokens behind its styles, and its contrast. */
export async function enrich(info: ElementInfo, element?: Element): Promise<ElementInfo> {
  const { options, dev = false } = currentStore()!;
  if (options.tokens === false) return info;
  try {
    const { describeDesign } = await loadDesign();
    // One that is gone can still be matched by value.
    return { ...info, ...(await describeDesign(element ?? document.createElement("span"), info, dev)) };
  } catch (error) {
    fault(error);
    return info;
  }
}
