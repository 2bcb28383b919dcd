import type { ElementInfo, Remark, Session } from "@showtell/format";
import { hasUsableSnapshot } from "../plan/remark-targets";
import { toTarget } from "../plan/target";
import { isNarration } from "../remarks/bind";
import { intentsOf, isAsk, isPraise } from "../remarks/intents";
import type { Expectation } from "./expectation";

/** An expectation, with where and when it is judged. */
export interface BoundExpectation {
  expectation: Expectation;
  /** The number of its remark. Without one it is judged after the last step. */
  remark?: number;
  /** The expectation was read from the remark's words, so its value is matched more loosely. */
  isStated?: boolean;
  /** Whether the expectation is about the remark's element, if it names no place itself. */
  isOnElement: boolean;
}

const DIALOGS = 'dialog,[role="dialog"],[role="alertdialog"]';

/** Ties each expectation to a remark. A remark with no expectation gets one from any value that its words ask for. */
export function bindExpectations(session: Session, given: Expectation[]): BoundExpectation[] {
  const { remarks } = session;
  const objections = remarks.map((remark) => isObjection(remark, session));
  const byDefault = objections.lastIndexOf(true) + 1 || remarks.length || undefined;
  const written = given.map((asWritten): BoundExpectation => {
    const number = asWritten.remark ?? byDefault;
    const remark = remarks[(number ?? 0) - 1];
    const expectation = withDialogFound(asWritten, remark);
    if (expectation.remark && !remark)
      throw new Error(
        `An expectation names remark ${number}, and the session has ${remarks.length}. Use a number from its report.`,
      );
    const { text, present, gone, style, selector } = expectation;
    const needsElement = (text ?? present ?? gone ?? style) !== undefined || expectation.in;
    if (
      needsElement &&
      !selector &&
      !remark?.elements.length &&
      !/^(?:page|table)$/.test(expectation.in ?? "")
    )
      throw new Error(
        `The expectation ${JSON.stringify(expectation)} needs a "selector": no element was picked.`,
      );
    return { expectation, remark: number, isOnElement: remark !== undefined && wasPicked(remark, session) };
  });
  const stated = remarks.flatMap((remark, index): BoundExpectation[] => {
    const value = intentsOf(remark).find(
      (intent) => isAsk(intent) && !intent.attribute && intent.value,
    )?.value;
    if (!value || written.some((other) => other.remark === index + 1)) return [];
    const isOnElement = wasPicked(remark, session);
    // With no record of the page, nothing shows that the value was missing from it.
    if (!isOnElement && !hasUsableSnapshot(remark)) return [];
    return [{ expectation: { has: value }, remark: index + 1, isStated: true, isOnElement }];
  });
  return [...written, ...stated];
}

/** After a remark outside any dialog, `in: "dialog"` means the one that should have opened. */
function withDialogFound(expectation: Expectation, remark?: Remark): Expectation {
  const { in: scope, ...rest } = expectation;
  const isInside =
    remark?.elements[0]?.in_dialog ??
    remark?.snapshot?.subjects[0]?.regions.some(({ kind }) => kind === "dialog");
  return scope === "dialog" && !isInside && !rest.selector ? { ...rest, selector: DIALOGS } : expectation;
}

function wasPicked(remark: Remark, session: Session): boolean {
  return remark.bound_by === "action" ? isPinpointed(remark, session) : remark.elements.length > 0;
}

/** Whether a remark is about its own elements. A remark on a control is about the control's effect, anywhere. */
export function isPinpointed({ elements, bound_by, t }: Remark, { events }: Session): boolean {
  const isContent = (element: ElementInfo): boolean =>
    !toTarget(element).isControl &&
    !/^(?:input|select|textarea)$/.test(element.tag) &&
    element.role !== "combobox";
  if (!elements.length || !elements.every(isContent)) return false;
  // A click that changed nothing was the person's way of pointing at the element.
  const action = events.findLast((event) => event.t <= t && "element" in event && event.type !== "scroll");
  return bound_by !== "action" || (action?.type === "click" && !action.page_changed);
}

/**
 * Whether a remark says that something is wrong. If no remark asks for anything, a typed or pointed one counts, unless
 * it is praise or narration.
 */
export function isObjection(remark: Remark, { remarks }: Session): boolean {
  const objects = (one: Remark): boolean => intentsOf(one).some(isAsk);
  if (objects(remark)) return true;
  if (intentsOf(remark).some(isPraise) || isNarration(remark.text)) return false;
  return (remark.via === "typed" || remark.bound_by === "pointing") && !remarks.some(objects);
}
