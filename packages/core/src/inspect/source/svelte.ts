import { nameAfterFile } from "@showtell/format";
import { loadMapper } from "../lazy";
import type { Locator } from "./locate";

interface Place {
  file: string;
  line: number;
  /** 0-based. */
  column: number;
}

/** A block or component around an element. */
interface Enclosure extends Place {
  type: string;
  componentTag?: string;
  parent: Enclosure | null;
}

interface Meta {
  /** Only Svelte 4 has `char`, and it counts lines from 0. */
  loc: Place & { char?: number };
  parent?: Enclosure | null;
}

/** The tag in one of the app's files that an element came from, where the compiler saw it. */
export interface SvelteSite extends Place {
  /** The tag is a library's component, which rendered the element. */
  isUsage: boolean;
  components: string[];
}

const MAX_ENCLOSURES = 100;
const NOT_APPS = /node_modules|\.svelte-kit\//;

export const locateInSvelte: Locator = (element) => {
  const { loc, parent } = (element as { __svelte_meta?: Meta }).__svelte_meta ?? {};
  if (!loc) return undefined;
  const usages: Enclosure[] = [];
  for (let outer = parent, depth = 0; outer && depth < MAX_ENCLOSURES; outer = outer.parent, depth++) {
    if (outer.type === "component" && !NOT_APPS.test(outer.file)) usages.push(outer);
  }

  const isUsage = NOT_APPS.test(loc.file);
  const place = isUsage ? usages[0] : { ...loc, line: loc.line + ("char" in loc ? 1 : 0) };
  if (!place) return undefined;
  const { file, line, column } = place;
  const components = chainOf(file, usages);
  const tag = isUsage ? usages[0]!.componentTag : undefined;
  const site: SvelteSite = {
    file,
    line,
    column,
    isUsage,
    components: tag ? [...components, tag] : components,
  };
  return async () => {
    const { resolveSvelteSite } = await loadMapper();
    const uses = usesOf(file, usages).map((use) => async () => {
      const { source } = await resolveSvelteSite({ ...use, isUsage: true, components: [] });
      return { component: nameAfterFile(use.file), source: source! };
    });
    return { ...(await resolveSvelteSite(site)), uses };
  };
};

/** Where this file's component is used, where that one is, and so on. */
function usesOf(file: string, usages: Enclosure[]): Enclosure[] {
  const [use, ...outer] = usages.slice(usages.findLastIndex((usage) => usage.file === file) + 1);
  return use ? [use, ...usesOf(use.file, outer)] : [];
}

/** The files that lead to this one. Those that only show it as their content come before it, and are left out. */
function chainOf(file: string, usages: Enclosure[]): string[] {
  const outer = usages.slice(usages.findLastIndex((usage) => usage.file === file) + 1);
  const files = new Set([file, ...outer.map((usage) => usage.file)]);
  return [...files].reverse().map(nameAfterFile);
}
