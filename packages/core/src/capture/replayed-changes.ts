// In a replay nobody is kept waiting, so the whole page and all of its state are read for each step.
import type { StepChanges } from "@showtell/analysis";
import { finish } from "@showtell/redact";
import type { BaseContext } from "../context/context";
import { readLines } from "../inspect/outline";
import { DIALOGS } from "../inspect/surroundings";
import { closestAcross, currentRoute, targetOf } from "../platform/dom";
import { listen } from "../platform/native";
import { stopAll, type Stop } from "../platform/stop";
import { compareWith, watchActions } from "../state/comparison";
import { readState, type State } from "../state/read";
import { hasStayed, toPageChanges, type Page } from "../inspect/text-changes";

export interface ReplayedStep {
  read(): Promise<StepChanges>;
  stop: Stop;
}

const restless = new Set<string>();

/** Begins just before a step. `contextNow` has the app's rules, and all that the page has shown to be private. */
export function followReplayedStep(contextNow: () => BaseContext): ReplayedStep {
  const ran = new Map<string, string[]>();
  let dialog: Element | null | undefined;

  function readApp(context: BaseContext): Page & { state: State } {
    const { lines } = finish(readLines(document.body ?? document.documentElement, context.privacy));
    return { address: currentRoute(), lines, state: finish(readState(context, ran)) };
  }

  function noteDialog(event: Event): void {
    const target = targetOf(event);
    if (target && dialog === undefined) dialog = closestAcross(target, DIALOGS);
  }

  const before = readApp(contextNow());
  const comparison = compareWith(before.state, restless, contextNow());

  return {
    async read() {
      const context = contextNow();
      const [now, dialog_stayed] = [readApp(context), hasStayed(dialog)];
      await comparison.add(now.state);
      const state_changes = await comparison.describe(ran);
      return { state_changes, page_changes: toPageChanges(before, now, context.redactor), dialog_stayed };
    },
    stop: stopAll([
      ...["pointerdown", "keydown", "input"].map((type) => listen(window, type, noteDialog)),
      watchActions(ran),
    ]),
  };
}
