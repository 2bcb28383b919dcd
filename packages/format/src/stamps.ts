import type { ElementInfo, Stamps } from "./schemas/element";
import type { ManifestSite } from "./schemas/sources";

/** On a host element: where that element was written. */
export const STAMP_ATTRIBUTE = "data-showtell";
/** On a component that passes it down to the DOM: where that component was used. */
export const OWNER_ATTRIBUTE = "data-showtell-owner";
/** A global WeakMap from the props of a React element to where its component was used. */
export const REACT_OWNERS = "__showtellOwners";
/** Vue reserves this prop: it stays on the vnode, and reaches neither the component nor the DOM. */
export const VUE_OWNER_PROP = "ref_key";
/** In dev, a global WeakMap from the setter of a React state to a stamp whose tag is the state's name. */
export const REACT_STATES = "__showtellStates";
/** In dev, a global WeakMap from a store's `subscribe` to that store, and a stamp whose tag is its name. */
export const DECLARED_STORES = "__showtellStores";
/** In dev, a global Map of the mounted Svelte components, by the number in this attribute of their outermost elements. */
export const SVELTE_INSTANCES = "__showtellInstances";
export const INSTANCE_ATTRIBUTE = "data-showtell-instance";

/** What a stamp stands for. */
export interface Site extends ManifestSite {
  file: string;
}

const MAX_COMPONENTS = 8;
const OPAQUE = /^([\da-f]{10})-([\da-z]{1,5})$/;
const READABLE = /^([^/:][^:]{0,400}):([1-9]\d{0,6}):([1-9]\d{0,6}):([^:]{0,80}):([^:]{0,80})$/;
/** Whatever means something inside an attribute of JSX or a template, and our own separator. */
const SPECIAL = /["&<>{}%:\\]/g;

export function opaqueStamp(manifest: string, index: number): string {
  return `${manifest}-${index.toString(36)}`;
}

export function parseOpaqueStamp(stamp: string): { manifest: string; index: number } | undefined {
  const match = OPAQUE.exec(stamp);
  return match ? { manifest: match[1]!, index: parseInt(match[2]!, 36) } : undefined;
}

/** Such as `src/Cart.tsx:12:5:button:Cart`. */
export function readableStamp({ file, line, column, tag = "", component = "" }: Site): string {
  const escape = (text: string): string => text.replace(SPECIAL, encodeURIComponent);
  return [escape(file), line, column, escape(tag), escape(component)].join(":");
}

export function parseReadableStamp(stamp: string): Site | undefined {
  const parts = READABLE.exec(stamp)?.map((part) => part.replace(/%[2-7][\dA-F]/g, decodeURIComponent));
  if (!parts) return undefined;
  const [, file, line, column, tag, component] = parts;
  return {
    file: file!,
    line: Number(line),
    column: Number(column),
    tag: tag || undefined,
    component: component || undefined,
  };
}

/** The line and components that an element's stamps stand for. Undefined unless the nearest one is known. */
export function originOfStamps(
  { own, around }: Stamps,
  tag: string | undefined,
  siteOf: (stamp: string) => Site | undefined,
): Required<Pick<ElementInfo, "source" | "components">> | undefined {
  const sites = (own ? [own, ...around] : around).map(siteOf);
  const [nearest] = sites;
  if (!nearest) return undefined;
  // A library that copies a child's props onto an element of its own copies the stamp too.
  const isCopy = tag && nearest.tag && tag.toLowerCase() !== nearest.tag.toLowerCase();
  const { file, line, column } = nearest;
  return {
    source: { file, line, column, confidence: own && !isCopy ? "exact" : "owner" },
    components: chainOf(sites),
  };
}

/** Outermost first. A name that comes again is slot content, which is not part of the components in between. */
function chainOf(sites: (Site | undefined)[]): string[] {
  const chain: string[] = [];
  for (const name of sites.flatMap((site) => site?.component ?? []).reverse()) {
    if (chain.includes(name)) chain.length = chain.indexOf(name);
    chain.push(name);
  }
  return chain.slice(-MAX_COMPONENTS);
}

/** What the framework or the stamps know, then the names that only `data-component` gives. */
export function mergeComponents(known: string[] = [], named: string[] = []): string[] | undefined {
  const components = [...known, ...named.filter((name) => !known.includes(name))].slice(-MAX_COMPONENTS);
  return components.length ? components : undefined;
}

/** The name of a component that has none but its file's. A file such as `index` or `+page` goes by its folder. */
export function nameAfterFile(path: string): string {
  const parts = path.replace(/\.\w+$/, "").split(/[\\/]/);
  const name = parts.pop()!;
  if (name !== "index" && !name.startsWith("+")) return name;
  const folder = parts.findLast((part) => !/^\[/.test(part))?.replace(/^\((.*)\)$/, "$1");
  if (!folder || /^(?:src|routes)$/.test(folder)) return name;
  return name === "index" ? folder : `${folder}/${name}`;
}
