import {
  CUT,
  differences,
  formatPath,
  isBookkeeping,
  sharedLength,
  STORED_ITEMS,
  type Difference,
} from "@showtell/analysis/values";
import { nameAfterFile, type Source, type StateChange } from "@showtell/format";
import { type Redactor, type Work } from "@showtell/redact";
import type { Holder } from "./holder";
import type { State } from "./read";
import { createValueRedactor, pathIn } from "./redact";

/** A difference in one holder, not yet redacted. */
export interface Change extends Difference {
  holder: Holder;
  /** The same for the same path of the same holder. */
  key: string;
}

export const MAX_STATE_CHANGES = 30;
const MAX_CHANGES_IN_ONE = 10;
const CLOCK_MS = 90_000;

/** A component or a query that is new has not changed. */
export function* compareStates(before: State, after: State): Work<Change[]> {
  const changes: Change[] = [];
  for (const holder of after.values()) {
    const earlier = before.get(holder.id);
    if (earlier?.value === holder.value) continue;
    const found = earlier ? differences(earlier.value, holder.value, pathIn(holder, [])) : [];
    const own = found
      .filter((one) => !isClock(one))
      .map((difference) => ({ ...difference, holder, key: `${holder.id} ${formatPath(difference.path)}` }));
    changes.push(...bookkeepingLast(own).slice(0, MAX_CHANGES_IN_ONE));
    yield;
  }
  return bookkeepingLast(changes);
}

function bookkeepingLast(changes: Change[]): Change[] {
  const isLast = ({ holder, path }: Change): boolean => isBookkeeping(`${holder.owner} ${path}`);
  return [...changes.filter((change) => !isLast(change)), ...changes.filter(isLast)];
}

/** Both values are about the present time. */
function isClock({ before, after }: Difference): boolean {
  const timeOf = (value: unknown): number =>
    typeof value === "string" && /^\d{4}-\d\d-\d\dT/.test(value) ? Date.parse(value) : Number(value);
  return [before, after].every(
    (value) => typeof value !== "object" && Math.abs(timeOf(value) - Date.now()) < CLOCK_MS,
  );
}

export async function toStateChanges(
  changes: Change[],
  ran: ReadonlyMap<string, string[]>,
  redactor: Redactor,
): Promise<StateChange[]> {
  const kept = changes.slice(0, MAX_STATE_CHANGES);
  const sources = await Promise.all(kept.map(({ holder }) => holder.locate?.()));
  const redact = createValueRedactor(redactor);
  return kept.map(({ holder, path, before, after }, index) => {
    const shared = Array.isArray(before) && Array.isArray(after) ? sharedLength(before, after) : 0;
    // Only a list's first items are stored, so a change that comes after them takes their place.
    const from = shared < STORED_ITEMS ? 0 : shared;
    const store = (value: unknown): unknown => {
      const stored = redact.value(from ? (value as unknown[]).slice(from) : value, path, holder.owner);
      return from && Array.isArray(stored) ? [CUT, ...stored] : stored;
    };
    return {
      ...redact.place(namedAfter(sources[index], holder), path),
      source: sources[index],
      before: store(before),
      after: store(after),
      actions: ran.get(holder.id),
    };
  });
}

/** A store that has no name at run time goes by its variable, or else its file. */
export function namedAfter(source: Source | undefined, holder: Holder): Holder {
  return source && holder.owner === "store"
    ? { ...holder, owner: holder.declaredAs ?? nameAfterFile(source.file) }
    : holder;
}
