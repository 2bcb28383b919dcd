import type { StateChange } from "@showtell/format";
import type { BaseContext } from "../context/context";
import { finishPaced } from "../platform/finish-paced";
import type { Stop } from "../platform/stop";
import type { Ran, State } from "./read";
import { compareStates, MAX_STATE_CHANGES, toStateChanges, type Change } from "./step-changes";
import { watchPiniaActions } from "./vue";

/** What one step has changed so far. */
export interface Comparison {
  /** Takes a later reading, and says whether the state has moved since the one before. */
  add(reading: State): Promise<boolean>;
  /** Says that the step is still going on, as typing does, so that what it keeps changing is not restless. */
  prolong(): void;
  /** Undefined if no state was found at all. */
  describe(ran: Ran): Promise<StateChange[] | undefined>;
}

/** A value that differs in this many readings, with nothing done between them, changes by itself. */
const RESTLESS_READINGS = 3;
const MAX_ACTIONS = 5;

/** `restless` holds the paths that change by themselves, and is shared by the steps of a page. */
export function compareWith(
  before: State,
  restless: Set<string>,
  { redactor, noteOmission }: BaseContext,
): Comparison {
  const counts = new Map<string, number>();
  let latest = before;

  async function changesBetween(earlier: State, later: State): Promise<Change[]> {
    const changes = await finishPaced(compareStates(earlier, later));
    return changes.filter(({ key }) => !restless.has(key));
  }

  function noteIfRestless({ key, holder }: Change): void {
    counts.set(key, (counts.get(key) ?? 0) + 1);
    if (counts.get(key)! < RESTLESS_READINGS) return;
    restless.add(key);
    const owner = holder.kind === "query" ? "a query" : holder.owner;
    noteOmission("state", `values of ${owner} that change all the time are left out`);
  }

  return {
    prolong: () => counts.clear(),

    async add(reading) {
      const earlier = latest;
      latest = reading;
      const news = await changesBetween(earlier, reading);
      news.forEach(noteIfRestless);
      return news.length > 0;
    },

    async describe(ran) {
      const found = await changesBetween(before, latest);
      if (found.length > MAX_STATE_CHANGES)
        noteOmission("state", `a step changed more than ${MAX_STATE_CHANGES} values`);
      return latest.size ? toStateChanges(found, ran, redactor) : undefined;
    },
  };
}

/** Notes in `ran` the first few actions of each store. */
export function watchActions(ran: Map<string, string[]>): Stop {
  return watchPiniaActions((store, action) =>
    ran.set(store, [...new Set([...(ran.get(store) ?? []), action])].slice(0, MAX_ACTIONS)),
  );
}
