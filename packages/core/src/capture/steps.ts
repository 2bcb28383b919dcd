import { wrongOption } from "../config/wrong-option";
import { hasTrait, type ActionEvent, type ElementInfo } from "@showtell/format";
import type { BaseContext, Draft, Emitted, Without } from "../context/context";
import type { PageChanges } from "../context/page-changes";
import type { Inspection } from "../inspect/inspector";
import { closestAcross } from "../platform/dom";
import { attempt } from "../platform/guard";
import { after } from "../platform/native";
import type { Stop } from "../platform/stop";
import { isValidSelector } from "../privacy/private-elements";
import type { Screenshots } from "../screenshots/screenshots";
import { editorAround } from "./actions/editors";
import type { Hovers } from "./actions/hover";

type ActionDraft = Without<Draft<ActionEvent>, "element">;

/** The moment just before the app reacts to a gesture, which may or may not become an action. */
export interface Step {
  element?: Element;
  emit<Type extends ActionEvent["type"]>(
    draft: ActionDraft & { type: Type },
  ): Emitted<Extract<ActionEvent, { type: Type }>> | undefined;
}

export interface StepObserver {
  /** A gesture has begun, so what changes from here on is not the doing of the last action. */
  onBegin(): void;
  onAction(action: Emitted<ActionEvent>, type: ActionEvent["type"], t: number, element?: Element): void;
}

/** What all actions share: the element's description, the screenshots, and whether the page responded. */
export interface Steps {
  /** Returns undefined for an element that the host asked to ignore. */
  begin(element?: Element): Step | undefined;
  ignores(element: Element): boolean;
  /** Says that the pointer is down. The action of a checkbox or a select begins only later. */
  notePress(): void;
  /** Says that a script has loaded. An action that seemed to do nothing meanwhile may have been waiting for it. */
  noteScript(startTime: number, duration: number): void;
  observe(observer: StepObserver): void;
  /** Does the work once the app has handled the current event, and before any later step. */
  defer(work: () => void): void;
  /** Does the deferred work now. */
  catchUp(): void;
  /** Has each action preceded by the hovers that revealed its element. */
  follow(hovers: Hovers): void;
  /** Says that the current action is still going on, as typing does. */
  prolong(): void;
  /** Says that something worth a new picture has just followed from the latest action. */
  refresh(): void;
  latest(): { action: Emitted<ActionEvent>; type: string; t: number; inspection?: Inspection } | undefined;
  stop: Stop;
}

/** As long as the report follows a step. */
const VERDICT_MS = 3000;
/** An action cut short by the next one sooner than this gets no verdict of "nothing changed". */
const MIN_VERDICT_MS = 400;
/** An action begins at its press, since menus open and fields are validated then, unless that is longer ago than this. */
const LONGEST_PRESS_SECONDS = 1;

export function createSteps(context: BaseContext, changes: PageChanges, screenshots?: Screenshots): Steps {
  const ignored = ignoreSelector(context.settings.options.ignoreSelectors ?? []);
  const ignores = (element: Element): boolean => Boolean(ignored && closestAcross(element, ignored));
  let latest: ReturnType<Steps["latest"]>;
  let giveVerdict: Stop | undefined;
  let hovers: Hovers | undefined;
  let observer: StepObserver | undefined;
  let pressedAt: number | undefined;
  /** By when that was found. */
  const unanswered = new Map<number, Emitted<ActionEvent>>();
  const deferred: (() => void)[] = [];

  function catchUp(): void {
    for (const work of deferred.splice(0)) attempt(work);
  }

  function watchForResponse(action: Emitted<ActionEvent>, revision: number): Stop {
    const startedAt = performance.now();
    const conclude = (): void => {
      cancel();
      giveVerdict = undefined;
      const changed = changes.revision() !== revision;
      if (!changed) unanswered.set(performance.now(), action);
      if (changed || performance.now() - startedAt >= MIN_VERDICT_MS)
        action.update({ page_changed: changed });
    };
    const cancel = after(VERDICT_MS, conclude);
    return conclude;
  }

  function begin(element?: Element): Step | undefined {
    catchUp();
    if (element && ignores(element)) return undefined;
    giveVerdict?.();
    changes.expect();
    observer?.onBegin();
    const beganAt = pressedAt ?? context.clock.now();
    pressedAt = undefined;
    const revision = changes.revision();
    const inspection = element && context.inspector.inspect(element);
    if (inspection && editorAround(element) === element)
      forgetContent(inspection.info, context.settings.consent.typed_values);
    const shoot = screenshots?.prepare(inspection);
    const emitHovers = element && attempt(() => hovers?.leadingTo(element));

    return {
      element,
      emit(draft) {
        const now = context.clock.now();
        const isPrompt = now - beganAt < LONGEST_PRESS_SECONDS && beganAt >= (latest?.t ?? 0);
        const t = Math.min(draft.t ?? now, isPrompt ? beganAt : now);
        if (hasTrait(draft, "pointer")) emitHovers?.(latest?.t ?? 0, t);
        const action = context.emit({ ...draft, t, element: inspection?.info } as Draft<ActionEvent>);
        if (!action) return undefined;
        if (inspection) action.lookUp(async () => ({ element: await inspection.linked() }));
        changes.expect();
        giveVerdict?.();
        giveVerdict = watchForResponse(action, revision);
        shoot?.(action, draft.type);
        if (inspection && draft.type !== "scroll" && draft.type !== "key")
          context.attention.begin("action", element, () => ({ targets: [inspection] }));
        latest = { action, type: draft.type, t: draft.t ?? now, inspection };
        observer?.onAction(action, draft.type, t, element);
        return action as never;
      },
    };
  }

  return {
    begin,
    ignores,
    catchUp,
    notePress() {
      pressedAt = context.clock.now();
      observer?.onBegin();
    },
    noteScript(startTime, duration) {
      for (const [at, action] of unanswered)
        if (at > startTime && at < startTime + duration) action.update({ page_changed: undefined });
    },
    observe(given) {
      observer = given;
    },
    defer(work) {
      if (deferred.push(work) === 1) after(0, catchUp);
    },
    follow(source) {
      hovers = source;
    },
    latest: () => latest,
    prolong() {
      context.attention.prolong();
      changes.expect();
      screenshots?.refresh(Infinity);
    },
    refresh: () => screenshots?.refresh(),
    stop: () => giveVerdict?.(),
  };
}

/** What an editor holds is no name for it, and is part of the text around it. */
function forgetContent(info: ElementInfo, keepsTypedValues: boolean): void {
  info.text = null;
  info.alternatives = info.alternatives.filter(({ by }) => by !== "text");
  if (!keepsTypedValues) info.nearby_text = null;
}

function ignoreSelector(selectors: string[]): string {
  for (const selector of selectors.filter((candidate) => !isValidSelector(candidate))) {
    wrongOption(`ignoreSelectors: "${selector}" is not valid CSS, and has no effect`);
  }
  return selectors.filter(isValidSelector).join(",");
}
