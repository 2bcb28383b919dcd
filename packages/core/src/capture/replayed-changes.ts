// In a replay nobody is kept waiting, so the whole page and all of its state are read for each step.
import type { StepChanges } from "@showtell/analysis";
import type { Arrivals } from "@showtell/analysis/replay";
import { finish } from "@showtell/redact";
import type { BaseContext } from "../context/context";
import { readLines } from "../inspect/outline";
import { DIALOGS } from "../inspect/surroundings";
import { closestAcross, currentRoute, targetOf } from "../platform/dom";
import { listen } from "../platform/native";
import { stopAll, type Stop } from "../platform/stop";
import { compareWith, watchActions, type Comparison } from "../state/comparison";
import { readState, type State } from "../state/read";
import { hasStayed, toPageChanges, type Page } from "../inspect/text-changes";
import { noteFed, withoutFed, withUndisturbed, type Fed } from "./fed-changes";

type Reading = Page & { state: State };

export interface ReplayedStep {
  read(arrivals: Arrivals): Promise<StepChanges>;
  stop: Stop;
}

const restless = new Set<string>();
const fed: Fed = new Set();

/** Begins just before a step. `contextNow` has the app's rules, and all that the page has shown to be private. */
export function followReplayedStep(contextNow: () => BaseContext): ReplayedStep {
  const ran = new Map<string, string[]>();
  let dialog: Element | null | undefined;

  function readApp(context: BaseContext): Reading {
    const { lines } = finish(readLines(document.body ?? document.documentElement, context.privacy));
    return { address: currentRoute(), lines, state: finish(readState(context, ran)) };
  }

  function noteDialog(event: Event): void {
    const target = targetOf(event);
    if (target && dialog === undefined) dialog = closestAcross(target, DIALOGS);
  }

  const before = readApp(contextNow());
  const comparison = compareWith(before.state, restless, contextNow());
  let latest = before;
  let isDisturbed = false;
  let undisturbed: StepChanges = {};

  async function compare(
    earlier: Reading,
    now: Reading,
    states: Comparison,
    { redactor }: BaseContext,
  ): Promise<StepChanges> {
    await states.add(now.state);
    return { state_changes: await states.describe(ran), page_changes: toPageChanges(earlier, now, redactor) };
  }

  return {
    async read(arrivals) {
      const context = contextNow();
      const [now, dialog_stayed] = [readApp(context), hasStayed(dialog)];
      if (arrivals === "alone")
        noteFed(fed, await compare(latest, now, compareWith(latest.state, restless, context), context));
      latest = now;
      isDisturbed ||= arrivals !== "none";
      const all = await compare(before, now, comparison, context);
      const own = withoutFed(fed, all, isDisturbed);
      const others = all.state_changes?.filter((change) => !own.state_changes!.includes(change));
      if (!isDisturbed) undisturbed = own;
      return {
        ...withUndisturbed(fed, own, undisturbed),
        fed_changes: others?.length ? others : undefined,
        dialog_stayed,
      };
    },
    stop: stopAll([
      ...["pointerdown", "keydown", "input"].map((type) => listen(window, type, noteDialog)),
      watchActions(ran),
    ]),
  };
}
