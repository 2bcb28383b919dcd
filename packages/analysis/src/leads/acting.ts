import type { Calls, Run, Site, Tally } from "./run";
import { isObject } from "./tokens";

/** A function in a component that is asked for a value this often in one step is a column's formatter, or the like. */
const MANY_CALLS = 5;

/** For each stretch, the functions that act, such as handlers and what they call. The rest only draw the page again. */
export function actingIn({ sites, stretches }: Run): Set<string>[] {
  const drawing = new Set([...sites].flatMap(([id, { draws, ticks }]) => (draws || ticks ? id : [])));
  for (const { calls } of stretches) {
    for (const [id, tally] of Object.entries(calls)) {
      const site = sites.get(id)!;
      if (sites.get(site.outer ?? "")?.draws && isAskedForValue(site, tally)) drawing.add(id);
    }
    spread(drawing, calls, () => true);
  }

  /** A store runs the page's selectors within the action that changed it, which does not make them the action's. */
  function isCalledBy(id: string, caller: string): boolean {
    const { draws, name, outer } = sites.get(id) ?? {};
    return (
      !draws && (!drawing.has(id) || outer === caller || Boolean(sites.get(caller)?.reads.includes(name!)))
    );
  }

  return stretches.map(({ calls }) =>
    spread(new Set(Object.keys(calls).filter((id) => !drawing.has(id))), calls, isCalledBy),
  );
}

/** Svelte asks a callback for each text in the markup. */
function isAskedForValue({ name, expressions }: Site, { count, frames: [first] }: Tally): boolean {
  const [, , result = "undefined"] =
    first?.values.find(([, place]) => expressions[place]!.use === "result") ?? [];
  const onlyReads = !name && !isObject(result) && !expressions.some(({ changes }) => changes);
  return result !== "undefined" && (count >= MANY_CALLS || onlyReads);
}

/** Adds whatever these functions called, directly or not. */
function spread(
  ids: Set<string>,
  calls: Calls,
  counts: (id: string, caller: string) => boolean,
): Set<string> {
  for (let size = -1; size !== ids.size;) {
    size = ids.size;
    for (const [id, { callers }] of Object.entries(calls))
      if (callers.some((caller) => ids.has(caller) && counts(id, caller))) ids.add(id);
  }
  return ids;
}
