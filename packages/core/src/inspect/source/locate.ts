import type { Source } from "@showtell/format";
import { attribute, containerOf, read, rootOf } from "../../tools/dom";
import { fault } from "../../tools/guard";
import { FRAMEWORK_LOCATORS } from "./locators";

export interface Origin {
  components?: string[];
  source?: Source;
}

/** Reads what it needs at once, since the element may be unmounted by the time that its source map has arrived. */
export type Locator = (element: Element) => (() => Promise<Origin>) | undefined;

const MAX_COMPONENTS = 8;

/** Asks each framework about the element, and failing that about its ancestors. */
export function locate(element: Element): () => Promise<Origin> {
  const named: string[] = [];
  let resolve: ReturnType<Locator>;
  let isOwn = true;
  for (let current: Element | null = element; current; current = parentAcross(current)) {
    const name = attribute(current, "data-component");
    if (name) named.unshift(name.slice(0, 80));
    for (const locator of FRAMEWORK_LOCATORS) resolve ??= locator(current);
    isOwn &&= resolve !== undefined;
  }

  return async () => {
    const origin: Origin = (await resolve?.().catch(fault)) ?? {};
    const known = origin.components ?? [];
    const components = [...known, ...named.filter((name) => !known.includes(name))].slice(-MAX_COMPONENTS);
    return {
      ...origin,
      components: components.length ? components : undefined,
      source: origin.source && (isOwn ? origin.source : { ...origin.source, confidence: "owner" }),
    };
  };
}

function parentAcross(element: Element): Element | null {
  return read(element, "parentElement") ?? containerOf(rootOf(element));
}
