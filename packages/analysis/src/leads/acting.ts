import type { Calls, Run } from "./run";

/** A function in a component that is asked for a value this often in one step is a column's formatter, or the like. */
const MANY_CALLS = 5;

/** Tells the functions that act, such as handlers and what they call, from those that only draw the page again. */
export function actingIn({ sites, stretches }: Run): (calls: Calls) => Set<string> {
  const drawing = new Set(
    [...sites].flatMap(([id, { draws, trigger }]) => (draws || trigger === "interval" ? id : [])),
  );
  for (const { calls } of stretches) {
    for (const [id, { count, kept }] of Object.entries(calls))
      if (count >= MANY_CALLS && kept[0]?.value !== undefined && sites.get(sites.get(id)?.outer ?? "")?.draws)
        drawing.add(id);
    spread(drawing, calls, () => true);
  }

  /** A store runs the page's selectors within the action that changed it, which does not make them the action's. */
  function isCalledBy(id: string, caller: string): boolean {
    const { draws, name, outer } = sites.get(id) ?? {};
    return (
      !draws && (!drawing.has(id) || outer === caller || Boolean(sites.get(caller)?.reads.includes(name!)))
    );
  }

  return (calls) => spread(new Set(Object.keys(calls).filter((id) => !drawing.has(id))), calls, isCalledBy);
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
