import type { ElementInfo } from "@showtell/format";
import { failingContrast } from "./contrast";
import { nameOf, obscuredText } from "./obscured";
import { originsOf } from "./origins";

/**
 * Explains `info.styles` in the app's own rules and tokens. Those are the values that the person saw, and the element
 * may have changed or gone since. It only reads the page.
 */
export async function describeDesign(
  element: Element,
  info: ElementInfo,
  dev: boolean,
): Promise<Pick<ElementInfo, "origins" | "contrast" | "obscured">> {
  const contrast = failingContrast(element, info);
  let clipper: Element | undefined;
  const obscured =
    info.private || !element.isConnected ? undefined : obscuredText(element, (by) => nameOf((clipper = by)));
  const origins = await originsOf(element, info, dev);
  if (clipper) {
    const styles = { overflow: getComputedStyle(clipper).overflow };
    obscured!.origin = (await originsOf(clipper, { classes: [], styles }, dev)).overflow;
  }
  return {
    ...(Object.keys(origins).length > 0 && { origins }),
    ...(contrast && { contrast }),
    ...(obscured && { obscured }),
  };
}
