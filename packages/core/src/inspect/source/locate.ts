import {
  mergeComponents,
  originOfStamps,
  parseReadableStamp,
  type Source,
  type Stamps,
} from "@showtell/format";
import { attribute, containerOf, read, rootOf, tagOf } from "../../platform/dom";
import { fault } from "../../platform/guard";
import { FRAMEWORK_LOCATORS } from "./locators";
import { stampsOf } from "./stamps";

export interface Origin {
  components?: string[];
  source?: Source;
  /** Kept only while they are opaque. */
  stamps?: Stamps;
}

/** Reads what it needs at once, since the element may be unmounted by the time that its source map has arrived. */
export type Locator = (element: Element) => (() => Promise<Origin>) | undefined;

/** Asks the build plugin's stamps and each framework about the element, and failing that about its ancestors. */
export function locate(element: Element): () => Promise<Origin> {
  const lineage = lineageOf(element);
  const named = lineage.flatMap((one) => attribute(one, "data-component")?.slice(0, 80) || []).reverse();
  const stamps = stampsOf(lineage);
  const stamped = stamps && originOfStamps(stamps, tagOf(element), parseReadableStamp);

  let resolve: ReturnType<Locator>;
  let isOwn = true;
  for (const current of lineage) {
    for (const locator of FRAMEWORK_LOCATORS) resolve ??= locator(current);
    isOwn &&= resolve !== undefined;
  }

  return async () => {
    const { components, source }: Origin = (await resolve?.().catch(fault)) ?? {};
    const told: Source | undefined = source && (isOwn ? source : { ...source, confidence: "owner" });
    // A framework knows who rendered a library's element, where stamps know only what lies around it.
    const knowsBetter = !stamps?.own && isOwn && told?.line;
    return {
      components: mergeComponents(components?.length ? components : stamped?.components, named),
      source: knowsBetter ? told : (stamped?.source ?? told),
      stamps: stamped ? undefined : stamps,
    };
  };
}

/** The element and its ancestors, across shadow roots and frames. */
function lineageOf(element: Element): Element[] {
  const parent = read(element, "parentElement") ?? containerOf(rootOf(element));
  return parent ? [element, ...lineageOf(parent)] : [element];
}
