import { learntIn, listData, withLearnt, type Inputs } from "@showtell/analysis/kept";
import type { KeptSignIn, Observations } from "@showtell/analysis/replay";
import { accountOf, requestName } from "@showtell/analysis/verdict";
import type { PlayerSettings } from "../player/player";
import { createScreening } from "../tab/injected";
import { createScrubber } from "../tab/scrubber";
import type { Tab } from "../tab/tab";
import { CHOICES } from "./app";
import { writeInputs } from "./inputs-file";
import type { Hooks } from "./stepper";

interface Refresh {
  settings: PlayerSettings & Hooks;
  /** Writes what the server answered into the inputs, redacted, and resolves to lines that say what that was. */
  save(path: string, inputs: Inputs, observations: Observations): string[];
}

/** A run in which the server answers what the inputs lack or, with `isAll`, everything. */
export function createRefresh({ page, base }: Tab, kept: KeptSignIn | undefined, isAll: boolean): Refresh {
  const [screening, scrubber] = [createScreening(page, CHOICES), createScrubber(kept)];
  return {
    settings: {
      kept,
      learns: true,
      liveFrom: isAll ? -Infinity : undefined,
      async afterStep({ events }) {
        await scrubber.learn(page);
        await screening.add(events);
      },
    },
    save(path, inputs, observations) {
      const { script } = inputs;
      const events = scrubber.data(screening.screened(observations.steps.flatMap((step) => step.events)));
      const learnt = learntIn(events);
      const isNewFailure = ({ response, ...call }: (typeof learnt)[number]): boolean =>
        (response!.status === 401 || response!.status >= 500) &&
        !script.exchanges.some(
          (old) => requestName(old) === requestName(call) && old.response?.status === response!.status,
        );
      const { nothing, writes } = accountOf(observations);
      const [failed] = [
        ...learnt.filter(isNewFailure).map((one) => `${requestName(one)} gave ${one.response!.status}`),
        ...nothing
          .filter((name) => !inputs.unanswered.includes(name))
          .map((name) => `nothing answered ${name}`),
      ];
      if (failed)
        throw new Error(
          `The inputs were not refreshed, since ${failed}. Start the back end and, if it needs a sign-in, run: npx showtell login ${base.origin}`,
        );
      if (!learnt.length) return [`${path} lacks nothing.`];
      writeInputs(path, {
        ...inputs,
        script: { ...script, exchanges: withLearnt(script.exchanges, events, isAll) },
      });
      const only = {
        ...script,
        exchanges: learnt,
        steps: [],
        databases: [],
        connections: [],
        storage: undefined,
      };
      return [
        `${path} now has these answers from the server:`,
        ...listData({ ...inputs, script: only, signIn: undefined, pictures: {} }),
        ...(writes.length ? [`These writes were sent to the server: ${writes.join(", ")}.`] : []),
      ];
    },
  };
}
