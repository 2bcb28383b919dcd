// What speaks for or against one line of a function that ran in the page.
import type { ActionEvent, ElementInfo } from "@showtell/format";
import { computes, type Evaluation } from "./evaluations";
import type { Exchange } from "./exchanges";
import { most } from "./lists";
import { stepOf, type Question, type WeighedStep } from "./question";
import { nearnessOfAnswer, type Slice } from "./slice";
import type { Signs } from "./suspects";
import { isText } from "./tokens";

/** What one function did up to the question. */
export interface Work {
  name: string;
  fanIn: number;
  /** The steps in which it ran, and those in which it acted. */
  ran: WeighedStep[];
  acted: WeighedStep[];
  /** Of its nearest value to the element. */
  nearness: number;
}

/** `line` is all that one line worked out. */
type SignsOf = (line: Evaluation[], work: Work) => Signs;

const FEW_STEPS = 2;

/** For a line that the element depends on. */
export function feedingSigns({ steps, lastStep }: Question, slice: Slice): SignsOf {
  return (line, { ran, nearness, fanIn }) => ({
    feeds: 1,
    distance: -Math.log(most(line, slice.nearnessOf) || nearness),
    carriesText: most(line, slice.shownOf),
    compares: line.some(compares),
    calculates: line.some(calculates),
    callsLibrary: line.some((one) => one.expression.kind === "call" && computes(one)),
    feedsLately: ran.length <= FEW_STEPS && line.some((one) => stepOf(one, steps) === lastStep),
    feedsInManySteps: Math.log(ran.length),
    feedsMany: Math.log(fanIn),
  });
}

/** For a line that is part of a handler's work. */
export function actingSigns({ element, steps, exchanges }: Question, slice: Slice): SignsOf {
  const reliance = (some: Exchange[]): number => most(some, (one) => nearnessOfAnswer(one, slice));
  const write = exchanges.findLast(({ isWrite, step }) => isWrite && step.action);
  const staleness = write ? 1 - reliance(exchanges.filter(({ event }) => event.t >= write.event.t)) : 0;
  const sentInTurn = most(write?.sent ?? [], ({ turn }) => turn) || Infinity;

  return (line, { name, acted, nearness, fanIn }) => {
    const own = steps.filter((step) => line.some((one) => stepOf(one, steps) === step));
    const weight = most(own, (step) => step.weight);
    const step = own.findLast((one) => one.weight === weight)!;
    const isNamedAfter = ({ action }: WeighedStep): boolean =>
      wordsIn(usedIn(action)?.name).some((word) => wordsIn(name).includes(word));
    return {
      stepWeight: Math.log(weight),
      meanStepWeight: acted.reduce((sum, one) => sum + one.weight, 0) / acted.length,
      inOpening: own.some(({ action }) => !action),
      onElement: own.some(({ action }) => isSameElement(usedIn(action), element)),
      namedAfterControl: acted.some(isNamedAfter),
      afterUnseenWrite:
        line.some((one) => stepOf(one, steps) === write?.step && one.turn > sentInTurn) && staleness,
      fetchedValue: step.action ? reliance(exchanges.filter((one) => one.step === step)) : 0,
      feedsToo: nearness,
      servesMany: Math.log(fanIn),
    };
  };
}

function compares({ expression: { kind, operator = "" } }: Evaluation): boolean {
  return kind === "operation" && /^(?:[<>]=?|[=!]==?)$/.test(operator);
}

function calculates({ expression: { kind, operator = "" }, inputs }: Evaluation): boolean {
  return kind === "operation" && /^[-+*/%]$/.test(operator) && inputs.some(({ value }) => !isText(value));
}

function usedIn(action?: ActionEvent): ElementInfo | undefined {
  return (action && "element" in action && action.element) || undefined;
}

/** The same line of markup in another row counts too. */
function isSameElement(one?: ElementInfo, other?: ElementInfo): boolean {
  if (!one || !other) return false;
  const placeOf = ({ used_at, source, selector }: ElementInfo): string =>
    JSON.stringify(used_at?.source ?? source ?? selector);
  return one.selector === other.selector || placeOf(one) === placeOf(other);
}

/** Without their endings, so that "Save changes" meets `saveChange`. */
function wordsIn(text?: string | null): string[] {
  const words =
    (text ?? "")
      .replace(/(?<=[a-z])(?=[A-Z])/g, " ")
      .toLowerCase()
      .match(/[a-z]{3,}/g) ?? [];
  return words.map((word) => word.replace(/(?:ing|ed|es|s|e)$/, ""));
}
