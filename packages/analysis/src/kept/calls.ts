import type { ReplayAction } from "../plan/steps";
import { withoutOrigin } from "../requests/addresses";
import type { ScriptStep } from "../script/script";
import type { Act, Call, Check, Inputs, LocatorPath } from "./kept-test";

/** The lines of a test, in order. The steps in `skipped` were possible only with the bug. */
export function toCalls({ script, locators }: Inputs, checks: Check[], skipped: number[] = []): Call[] {
  return script.steps.flatMap((step, index) => {
    // A remark's checks are made at its moment, and the others once the step's time has passed.
    const remarks = step.moments.flatMap((moment) => ("remark" in moment ? moment.remark : []));
    const rankOf = ({ remark, method }: Check): number =>
      remarks.includes(remark) && remark
        ? remarks.indexOf(remark)
        : remarks.length + Number(method !== "expectNoProblems");
    const own = checks.filter((check) => check.step === index).sort((a, b) => rankOf(a) - rankOf(b));
    const act = { step: index, ...actOf(step, locators[index] ?? undefined, script.origin) };
    return skipped.includes(index) ? own : [act, ...own];
  });
}

/** A step that has no plainer line is named by its title. */
export function actOf(
  { action, title }: ScriptStep,
  locator: LocatorPath | undefined,
  origin: string,
): Omit<Act, "step"> {
  if (action.kind === "open" && "text" in action.url) {
    const url = action.url.text;
    return { method: "open", args: [url.startsWith(origin) ? withoutOrigin(url) : url] };
  }
  const args = locator && argumentsOf(action);
  return args ? { method: action.kind as Act["method"], locator, args } : { method: "step", args: [title] };
}

function argumentsOf(action: ReplayAction): Act["args"] | undefined {
  switch (action.kind) {
    case "click": {
      const { button, count, modifiers, part, caret, target } = action;
      const isPlain = button === "left" && count === 1 && !modifiers.length;
      return isPlain && !part?.required && !caret && target.tag !== "canvas" ? [] : undefined;
    }
    case "hover":
      return [];
    case "fill":
      return "text" in action.value ? [action.value.text] : undefined;
    case "press":
      return [action.key];
    case "check":
      return action.checked === null ? undefined : action.checked ? [] : [false];
    case "select":
      return action.values.every((value) => "text" in value)
        ? action.values.map(({ text }) => text)
        : undefined;
    default:
      return undefined;
  }
}
