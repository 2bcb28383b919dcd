// A step that no longer writes after the person's no looks the same as one that never writes. A yes tells them apart.
import { isLook } from "@showtell/analysis/replay";
import { stepThatHeedsNo, type Experiment } from "@showtell/analysis/verdict";
import { contextOf, type WithTab } from "../runner/browser";
import type { Prepared } from "../runner/prepare";
import { replay, type ReplaySettings } from "../runner/replay";

/** Replays up to such a step, and answers its question with yes. No write reaches the server. */
export async function replayWithYes(
  withTab: WithTab,
  prepared: Prepared,
  experiment: Experiment,
  { script = prepared.script, connectsLive, noisyFields }: ReplaySettings,
): Promise<Experiment["afterYes"]> {
  const index = stepThatHeedsNo(experiment);
  if (index === undefined) return undefined;
  const steps = script.steps.slice(0, index + 1).map((step, at) => ({
    ...step,
    moments: step.moments.filter((moment) => !isLook(moment)),
    dialogs: at < index ? step.dialogs : step.dialogs?.map((answer) => ({ ...answer, accepted: true })),
  }));
  const { observations } = await withTab(contextOf(prepared.saved.session.info), (tab) =>
    replay(tab, prepared, {
      script: { ...script, steps },
      connectsLive,
      noisyFields,
      mayWrite: async () => false,
    }),
  );
  const step = observations.steps[index];
  return step && !step.skipped ? { index, step } : undefined;
}
