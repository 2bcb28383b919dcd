// A reader thinks of a function together with the callbacks in it.
import type { Run, Site } from "./run";

/** The id of the named function that this one is a part of. A callback straight in a component stands alone. */
export function unitOf(id: string, sites: Map<string, Site>): string {
  const { name, outer, draws } = sites.get(id)!;
  return name || !outer || (sites.get(outer)!.draws && !draws) ? id : unitOf(outer, sites);
}

/** What a hook of the whole app, such as an interceptor or a route's guard, counts as. */
const EVERYWHERE = 20;

/** Counts the entry points that lead to a function, as far as names tell. What many use seldom fails in one place only. */
export function fanInOf({ sites, sources }: Run): (unit: string) => number {
  const readers = new Map<string, string[]>();
  for (const [id, { reads }] of sites)
    for (const name of reads) (readers.get(name) ?? readers.set(name, []).get(name)!).push(id);

  const known = new Map<string, string[]>();
  const readersOf = (unit: string): string[] =>
    known.get(unit) ?? known.set(unit, findReaders(unit)).get(unit)!;

  function findReaders(unit: string): string[] {
    const { name, file } = sites.get(unit)!;
    const module = /[^/.]+(?=(?:\/index)?\.[^/]+$)/.exec(file)?.[0];
    const mayImport = (other: Site): boolean =>
      other.file === file || Boolean(sources.get(other.file)?.includes(`/${module}`));
    return (readers.get(name) ?? []).filter((id) => mayImport(sites.get(id)!)).map((id) => unitOf(id, sites));
  }

  return (unit) => {
    if (!sites.get(unit)!.outer && !sites.get(unit)!.name) return EVERYWHERE;
    const found = new Set([unit]);
    let entries = 0;
    for (const id of found) {
      const next = sites.get(id)!.draws ? [] : readersOf(id);
      for (const reader of next) found.add(reader);
      if (!next.length) entries++;
    }
    return entries || 1;
  };
}
