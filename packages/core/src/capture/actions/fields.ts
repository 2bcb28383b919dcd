import { isTag, matches } from "../../platform/dom";
import { stopAll, type Stop } from "../../platform/stop";
import type { CaptureContext } from "../source";
import type { Step } from "../steps";
import { listenOnEachRoot } from "./on-each-root";
import { captureTyping, CHOICES } from "./typing";

/** A submit this soon after a click or key belongs to that gesture. */
const SAME_GESTURE_SECONDS = 0.25;

/** Typing, choosing, ticking and submitting. */
export function captureFields(context: CaptureContext): Stop {
  const { steps, privacy, clock } = context;
  /** Begun before the value changed, so that the field is described as it was. */
  let prepared: Step | undefined;

  function stepOn(field: Element): Step | undefined {
    const step = prepared?.element === field ? prepared : steps.begin(field);
    prepared = undefined;
    return step;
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
    change: onChange,
    click: onClick,
    submit: onSubmit,
  };

  const stopTyping = captureTyping(context);
  const stopListening = listenOnEachRoot(context, handlers, (handle, target, event) => {
    // A library's custom select tells a hidden native one of the choice that was just recorded.
    if (event.isTrusted || !matches(target, 'select[aria-hidden="true"]')) handle(target);
  });
  return stopAll([stopTyping, stopListening]);
}
