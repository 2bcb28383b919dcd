import {
  mergeComponents,
  originOfStamps,
  parseReadableStamp,
  type ElementInfo,
  type Source,
} from "@showtell/format";
import { attribute, closestAcross, containerOf, matches, read, rootOf, tagOf } from "../../platform/dom";
import { fault } from "../../platform/guard";
import { loadFeatureFinder } from "../lazy";
import type { Column } from "./columns";
import { frameworkLocators } from "./locators";
import { stampsOf } from "./stamps";

/** `stamps` are kept only while they are opaque. */
export type Origin = Pick<ElementInfo, "components" | "source" | "used_at" | "handler" | "stamps">;

/** Where a component is used, and in which other. */
export type Use = NonNullable<ElementInfo["used_at"]>;

/** What a framework knows. `uses` lead outwards from the component that `source` is in. */
export type Told = Pick<Origin, "components" | "source"> & { uses?: (() => Promise<Use>)[] };

/** Reads what it needs at once, since the element may be unmounted by the time that its source map has arrived. */
export type Locator = (element: Element) => (() => Promise<Told>) | undefined;

const SUBMITS = 'button:not([type="button"],[type="reset"]),input[type="submit"]';
const MAX_TABLE_LEVELS = 10;

/** Asks the build plugin's stamps and each framework about the element, and failing that about its ancestors. */
export function locate(element: Element): () => Promise<Origin> {
  const lineage = lineageOf(element);
  const named = lineage.flatMap((one) => attribute(one, "data-component")?.slice(0, 80) || []).reverse();
  const stamps = stampsOf(lineage);
  const stamped = stamps && originOfStamps(stamps, tagOf(element), parseReadableStamp);

  let resolve: ReturnType<Locator>;
  let isOwn = true;
  for (const current of lineage) {
    for (const locator of frameworkLocators()) resolve ??= locator(current);
    isOwn &&= resolve !== undefined;
  }

  const column = resolve && columnOf(element);
  const form = resolve && matches(element, SUBMITS) && (element as HTMLButtonElement).form;
  const locateForm = form && locate(form);

  return async () => {
    const { components, source, uses = [] }: Told = (await resolve?.().catch(fault)) ?? {};
    const told: Source | undefined = source && (isOwn ? source : { ...source, confidence: "owner" });
    // A framework knows who rendered a library's element, where stamps know only what lies around it.
    const knowsBetter = !stamps?.own && isOwn && told?.line;
    const origin: Origin = {
      components: mergeComponents(components?.length ? components : stamped?.components, named),
      source: knowsBetter ? told : (stamped?.source ?? told),
      stamps: stamped ? undefined : stamps,
    };
    if (!origin.source || !isOwn || origin.source.file !== told?.file) return origin;
    const feature = await loadFeatureFinder()
      .then(({ findFeature }) => findFeature(origin.source!, uses, column))
      .catch(fault);
    return {
      ...origin,
      ...feature,
      handler: feature?.handler ?? (locateForm ? (await locateForm()).handler : undefined),
    };
  };
}

function columnOf(element: Element): Column | undefined {
  const cell = closestAcross(element, 'td,[role="cell"],[role="gridcell"]');
  const cells = cell ? [...read(read(cell, "parentElement")!, "children")] : [];
  // Component libraries draw the heading and the body as two tables.
  for (const ancestor of cell ? lineageOf(cell).slice(2, MAX_TABLE_LEVELS) : []) {
    const heading = Element.prototype.querySelector.call(ancestor, 'th,[role="columnheader"]')?.parentElement;
    if (!heading) continue;
    const index = cells.indexOf(cell!);
    const text = heading.children.length >= cells.length ? heading.children[index]!.textContent : "";
    return { heading: text.trim(), index, count: cells.length };
  }
  return undefined;
}

/** The element and its ancestors, across shadow roots and frames. */
function lineageOf(element: Element): Element[] {
  const parent = read(element, "parentElement") ?? containerOf(rootOf(element));
  return parent ? [element, ...lineageOf(parent)] : [element];
}
