import type { EventOf } from "@showtell/format";
import { valueOf } from "../../privacy/guard-fields";
import { isTag, matches, targetOf, type Root } from "../../tools/dom";
import { listen } from "../../tools/native";
import { stopAll, type Stop } from "../../tools/stop";
import type { CaptureContext, Emitted } from "../context";
import type { Step } from "../steps";

const BURST_GAP_SECONDS = 1.5;
/** A submit this soon after a click or key belongs to that gesture. */
const SAME_GESTURE_SECONDS = 0.25;
const CHOICES = 'select,input:is([type="checkbox"],[type="radio"],[type="file"])';

interface Burst {
  field: Element;
  action: Emitted<EventOf<"input">>;
  endT: number;
}

/** Typing, choosing, ticking and submitting. */
export function captureFields({ page, steps, privacy, redactor, clock, settings }: CaptureContext): Stop {
  const seen = new WeakSet<Event>();
  let burst: Burst | undefined;
  /** Begun before the value changed, so that the field is described as it was. */
  let prepared: Step | undefined;

  function continuesBurst(field: Element, composing: boolean): boolean {
    if (burst?.field !== field || steps.latest()?.action.id !== burst.action.id) return false;
    return composing || clock.now() - burst.endT < BURST_GAP_SECONDS;
  }

  function stepOn(field: Element): Step | undefined {
    const step = prepared?.element === field ? prepared : steps.begin(field);
    prepared = undefined;
    return step;
  }

  function onBeforeInput(field: Element, event: Event): void {
    if (!continuesBurst(field, (event as InputEvent).isComposing)) prepared = steps.begin(field);
  }

  function onInput(field: Element, event: Event): void {
    if (matches(field, CHOICES) || !("value" in field || (field as HTMLElement).isContentEditable)) return;
    const value = privacy.isMasked(field)
      ? null
      : redactor.excerpt(valueOf(field), settings.limits.argumentSize);
    const endT = clock.now();
    if (burst && continuesBurst(field, (event as InputEvent).isComposing)) {
      burst.endT = endT;
      burst.action.update({ value, end_t: endT });
      steps.prolong();
    } else if (event.isTrusted || field.matches(":focus")) {
      const action = stepOn(field)?.emit({ type: "input", t: endT, value, end_t: endT });
      burst = action && { field, action, endT };
    }
  }

  function onChange(field: Element): void {
    const masked = privacy.isMasked(field);
    if (isTag(field, "select")) {
      const options = [...field.selectedOptions].map(({ value, label }) => ({ value, label }));
      stepOn(field)?.emit({ type: "select", options: masked ? null : options });
    } else if (isTag(field, "input") && field.type === "file") {
      const files = [...(field.files ?? [])].map(({ name, size }) => ({ name: masked ? null : name, size }));
      stepOn(field)?.emit({ type: "file", files });
    } else if (isTag(field, "input") && matches(field, CHOICES)) {
      stepOn(field)?.emit({ type: "check", checked: masked ? null : field.checked });
    }
  }

  /** React and Vue act on a checkbox's click, which comes before its change. */
  function onClick(field: Element): void {
    if (matches(field, 'input:is([type="checkbox"],[type="radio"])')) prepared = steps.begin(field);
  }

  function onSubmit(form: Element): void {
    const latest = steps.latest();
    if (latest && clock.now() - latest.t < SAME_GESTURE_SECONDS && latest.inspection) {
      latest.action.update({ submitted: true });
    } else steps.begin(form)?.emit({ type: "submit" });
  }

  const handlers = {
    beforeinput: onBeforeInput,
    input: onInput,
    change: onChange,
    click: onClick,
    submit: onSubmit,
  };

  // On each root, because `change` and `submit` do not leave a shadow root; the rest would be heard twice.
  function watch(root: Root): Stop {
    return stopAll(
      Object.entries(handlers).map(([type, handle]) =>
        listen(root, type, (event) => {
          const target = targetOf(event);
          if (!target || seen.has(event)) return;
          seen.add(event);
          handle(target, event);
        }),
      ),
    );
  }

  return page.eachRoot(watch);
}
