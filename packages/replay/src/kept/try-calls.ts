import { isCheck, type Call, type Check, type Inputs } from "@showtell/analysis/kept";
import type { Observations } from "@showtell/analysis/replay";
import type { PlayerSettings } from "../player/player";
import type { Tab } from "../tab/tab";
import { openApp } from "./app";
import { chooseLocator, locatorOf } from "./locators";

export interface Tried {
  /** What was wrong at each check that was reached, or undefined where nothing was. */
  faults: Map<Check, string | undefined>;
  /** Why the steps could not all be done. */
  stoppedBy?: string;
  /** For each step, a locator of its element, if `choosesLocators` was set. */
  locators: Inputs["locators"];
  observations: Observations;
}

/** Goes through a test's lines as its spec would, except that a failed check does not end it. */
export async function tryCalls(
  tab: Tab,
  inputs: Inputs,
  calls: Call[],
  settings: PlayerSettings & { choosesLocators?: boolean },
): Promise<Tried> {
  const { steps } = inputs.script;
  const locators: Inputs["locators"] = steps.map(() => null);
  const { app, observations, finish } = await openApp(tab, inputs, {
    ...settings,
    async onElement(index, element) {
      const { action } = steps[index]!;
      if (settings.choosesLocators && "target" in action && action.target)
        locators[index] = await chooseLocator(tab.page, action.target, element);
    },
  });
  const tried: Tried = { faults: new Map(), locators, observations };
  const make = (call: Call): Promise<void> => {
    const locator = !isCheck(call) && call.locator ? [locatorOf(tab.page, call.locator)] : [];
    return Reflect.apply(app[call.method], app, [...locator, ...call.args]) as Promise<void>;
  };

  try {
    for (const call of calls)
      if (isCheck(call))
        tried.faults.set(
          call,
          await make(call).then(
            () => undefined,
            (error: Error) => error.message,
          ),
        );
      else await make(call);
    await finish();
  } catch (error) {
    tab.signal?.throwIfAborted();
    tried.stoppedBy = (error as Error).message;
  }
  return tried;
}
