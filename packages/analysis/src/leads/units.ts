// A reader thinks of a function together with the callbacks in it.
import type { Run, Site } from "./run";

/** A handler in markup with fewer expressions than this only hands the work on. */
const SHORT_HANDLER = 12;

/** The id of the named function that this one is a part of, or else that of the outermost one around it. */
export function unitOf(id: string, sites: Map<string, Site>): string {
  const { name, outer, expressions } = sites.get(id)!;
  const isInMarkup =
    /^on[A-Z]?[a-z]+$/.test(name) && sites.get(outer!)?.draws && expressions.length < SHORT_HANDLER;
  return (name && !isInMarkup) || !outer ? id : unitOf(outer, sites);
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
    const { outer, name, draws } = sites.get(unit)!;
    if (!outer && !name && !draws) return EVERYWHERE;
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
