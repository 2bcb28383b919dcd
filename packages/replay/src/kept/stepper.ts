// A spec may have been edited, so each of its calls is matched to the recorded step that it stands for.
import { actOf, type Act, type Inputs } from "@showtell/analysis/kept";
import type { Look, RunnerAction, ScriptStep, StepResult } from "@showtell/analysis/replay";
import type { Locator } from "playwright-core";
import { perform } from "../acting/perform";
import type { Doing, Player } from "../player/player";
import type { Tab } from "../tab/tab";
import { findBy, locatorOf } from "./locators";

interface Stepper {
  /** Does a step, and lets time pass until its first remark, or else until the next step. */
  act(method: Act["method"], locator: Locator | undefined, args: Act["args"]): Promise<void>;
  /** Lets time pass until this remark, if it is still to come in this step. With none, until the step's end. */
  goOn(remark?: number): Promise<void>;
  wait(ms: number): Promise<void>;
}

export interface Hooks {
  onElement?(step: number, element: Parameters<NonNullable<Doing["onElement"]>>[0]): Promise<void>;
  afterStep?(result: StepResult): Promise<void>;
}

const PATIENCE_MS = 5000;
/** The time that passes after a step that was never recorded. */
const ADDED_STEP_MS = 1000;

export function createStepper(tab: Tab, { script, locators }: Inputs, player: Player, hooks: Hooks): Stepper {
  const recorded = script.steps.map((step, index) =>
    actOf(step, locators[index] ?? undefined, script.origin),
  );
  let index = -1;
  let underWay: { step: AsyncGenerator<Look, StepResult>; remark?: number } | undefined;

  async function toNextPause(): Promise<void> {
    const { step } = underWay!;
    underWay = undefined;
    const { done, value } = await step.next();
    if (done) await hooks.afterStep?.(value);
    else underWay = { step, remark: value.remark };
  }

  async function goOn(remark?: number): Promise<void> {
    const remarks = script.steps[index]?.moments.map((moment) => "remark" in moment && moment.remark) ?? [];
    const isAhead = (): boolean => !remark || remarks.indexOf(remark) > remarks.indexOf(underWay!.remark);
    while (underWay && isAhead()) await toNextPause();
  }

  function begin(doing: Doing): Promise<void> {
    const at = ++index;
    underWay = {
      step: player.begin({ ...doing, onElement: async (element) => hooks.onElement?.(at, element) }),
    };
    return toNextPause();
  }

  async function wait(ms: number): Promise<void> {
    for (let waited = 0; waited < ms;) waited += await player.time.wait();
  }

  /** The next step that is written in the same way, or else the very next if it is of this kind. */
  function indexOf(method: Act["method"], locator: Locator | undefined, [first]: Act["args"]): number {
    const same = recorded.findIndex((one, at) => {
      if (at <= index) return false;
      if (method === "step") return script.steps[at]!.title === first;
      const isSame = one.locator
        ? String(locatorOf(tab.page, one.locator)) === String(locator)
        : one.args[0] === first;
      return one.method === method && isSame;
    });
    return same < 0 && script.steps[index + 1]?.action.kind === method ? index + 1 : same;
  }

  async function act(method: Act["method"], locator: Locator | undefined, args: Act["args"]): Promise<void> {
    const at = indexOf(method, locator, args);
    const find = locator && (() => findBy(locator));
    if (at < 0 && method === "step")
      throw new Error(`The inputs have no further step called ${JSON.stringify(args[0])}.`);
    if (at < 0) {
      const actor = { tab, time: player.time, origin: script.origin, patience: PATIENCE_MS, find };
      await perform(actor, actionOf(method, args));
      return wait(ADDED_STEP_MS);
    }
    await goOn();
    // The steps that the spec leaves out still take their time, in which recorded answers and messages arrive.
    while (index + 1 < at) await begin({ action: { kind: "wait", ms: 0 } }).then(() => goOn());
    const step = script.steps[at]!;
    // A step that the spec names must be done, even one that a replay could skip.
    step.isOptional = false;
    return begin({ find, action: method === "step" ? undefined : actionOf(method, args, step) });
  }

  return { act, goOn, wait };
}

/** The recorded action with the spec's own values, so that its pace and its aim stay. */
function actionOf(method: Act["method"], args: Act["args"], step?: ScriptStep): RunnerAction {
  const text = String(args[0]);
  const recorded = step?.action;
  const base = { target: { selectors: [], frame: [] }, ...recorded, kind: method };
  const isAsRecorded = recorded?.kind === "fill" && "text" in recorded.value && recorded.value.text === text;
  const own = {
    open: { url: { text } },
    click: { button: "left", count: 1, modifiers: [], part: undefined },
    hover: {},
    fill: { value: { text }, ...(!isAsRecorded && { edits: undefined }) },
    press: { key: text, ...(recorded?.kind === "press" && recorded.key !== text && { code: undefined }) },
    select: { values: args.map((value) => ({ text: String(value) })) },
    check: { checked: args[0] !== false },
    step: {},
  };
  return { ...base, ...own[method] } as RunnerAction;
}
