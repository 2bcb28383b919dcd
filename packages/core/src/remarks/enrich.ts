import type { ElementInfo } from "@showtell/format";
import { getStore } from "../boot/store";
import { fault } from "../platform/guard";

export const loadDesign = (): Promise<typeof import("../inspect/design/design")> =>
  import("../inspect/design/design");

/** Adds what matters only of an element that was remarked on: the tokens behind its styles, and its contrast. */
export async function enrich(info: ElementInfo, element?: Element): Promise<ElementInfo> {
  const { options, dev = false } = getStore();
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
