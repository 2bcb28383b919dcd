import { PROMPT_VARIABLE, variablesOf, type ReplayPlan, type Variable } from "@showtell/analysis/replay";
import { givenFor } from "@showtell/replay";

/** Something that the person entered, that the session lacks, and that may decide what the app does. */
export interface MaskedValue extends Variable {
  /** Its step's number and time. */
  number?: number;
  t: number;
  /** What the environment supplies. Without it, a stand-in is entered. */
  given?: string;
}

/** One for each step that enters it. A password or card is left out, since any valid one will do. */
export function maskedValuesOf(plan: ReplayPlan): MaskedValue[] {
  return plan.steps.flatMap((step) => {
    const { number, t, action } = step;
    const entered = /^(?:fill|paste|select)$/.test(action.kind) ? variablesOf([step]) : [];
    const isPrompted = plan.answersIn(step).some(({ accepted, text }) => accepted && text === null);
    const prompted: Variable[] = isPrompted ? [{ variable: PROMPT_VARIABLE }] : [];
    return [...entered, ...prompted]
      .filter(({ standIn }) => !standIn?.isSecret && standIn?.shape !== "")
      .map((variable) => ({ ...variable, number, t, given: givenFor(variable) }));
  });
}
