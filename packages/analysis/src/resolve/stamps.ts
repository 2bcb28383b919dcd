import {
  mergeComponents,
  originOfStamps,
  parseOpaqueStamp,
  sourcesPath,
  type ElementInfo,
  type Site,
} from "@showtell/format";
import { manifestSchema } from "@showtell/format/schemas";
import { loaderOf, type ReadSource } from "./sources";

type Stamped = Partial<Pick<ElementInfo, "tag" | "stamps" | "source" | "components">>;

/** Replaces `stamps` with `source`, and gives an element its `components`. Unknown stamps stay. */
export function createStampResolver(read: ReadSource): <Item extends Stamped>(item: Item) => Promise<Item> {
  const loadManifest = loaderOf(read, (json) => manifestSchema.parse(json));

  async function siteOf(stamp: string): Promise<Site | undefined> {
    const id = parseOpaqueStamp(stamp);
    const manifest = id && (await loadManifest(sourcesPath.manifest(id.manifest)));
    const site = id && manifest?.sites[id.index];
    return manifest && site && { ...site, file: manifest.file };
  }

  return async (item) => {
    const { stamps, ...rest } = item;
    if (!stamps) return item;
    const sites = new Map<string, Site | undefined>();
    for (const stamp of [stamps.own ?? [], stamps.around].flat()) sites.set(stamp, await siteOf(stamp));
    const origin = originOfStamps(stamps, item.tag, (stamp) => sites.get(stamp));
    if (!origin) return item;
    const components = item.tag && mergeComponents(origin.components, item.components);
    return { ...rest, source: origin.source, ...(components && { components }) } as typeof item;
  };
}
