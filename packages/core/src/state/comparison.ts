import type { ActionEvent } from "@showtell/format";
import type { BaseContext } from "../context/context";
import { isVisible } from "../platform/dom";
import { finishPaced } from "../platform/finish-paced";
import type { Ran, State } from "./read";
import { compareStates, MAX_STATE_CHANGES, toPageChanges, toStateChanges, type Change, type Page } from "./step-changes";

/** The app at one moment. It stays in memory, and only what differs between two is redacted and stored. */
export interface Reading extends Page {
  state: State;
}

export type StepChanges = Pick<ActionEvent, "page_changes" | "state_changes" | "dialog_stayed">;

/** What one step has changed so far. */
export interface Comparison {
  /** The dialog that held the step's element. */
  dialog?: Element | null;
  /** Takes a later reading, and says whether the state has moved since the one before. */
  add(reading: Reading): Promise<boolean>;
  /** Says that the step is still going on, as typing does, so that what it keeps changing is not restless. */
  prolong(): void;
  describe(ran: Ran): Promise<StepChanges>;
}

/** A value that differs in this many readings, with nothing done between them, changes by itself. */
const RESTLESS_READINGS = 3;

/** `restless` holds the paths that change by themselves, and is shared by the steps of a page. */
export function compareWith(
  before: Reading,
  restless: Set<string>,
  { redactor, noteOmission }: Pick<BaseContext, "redactor" | "noteOmission">,
): Comparison {
  const counts = new Map<string, number>();
  let latest = before;

  async function changesBetween(earlier: Reading, later: Reading): Promise<Change[]> {
    const changes = await finishPaced(compareStates(earlier.state, later.state));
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
      const news = await changesBetween(latest, (latest = reading));
      news.forEach(noteIfRestless);
      return news.length > 0;
    },

    async describe(ran) {
      const [now, dialog_stayed] = [latest, (this.dialog?.isConnected && isVisible(this.dialog)) || undefined];
      const found = await changesBetween(before, now);
      if (found.length > MAX_STATE_CHANGES)
        noteOmission("state", `a step changed more than ${MAX_STATE_CHANGES} values`);
      return {
        state_changes: now.state.size ? await toStateChanges(found, ran, redactor) : undefined,
        page_changes: toPageChanges(before, now, redactor),
        dialog_stayed,
      };
    },
  };
}

/** Notes an action of a store, among the first few. */
export function noteAction(ran: Map<string, string[]>, store: string, action: string): void {
  ran.set(store, [...new Set([...(ran.get(store) ?? []), action])].slice(0, 5));
}
