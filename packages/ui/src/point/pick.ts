import { tagOf } from "@showtell/core/platform";
import { follow, type Point } from "@showtell/core/pointing";
import type { Remarks, Subject } from "@showtell/core/recording";
import { elementsIn, elementsMarkedBy, MAX_MARKED } from "./area";
import type { Sketch } from "./input-layer";
import { holderOf, textOf } from "./selection";
import { enclosing } from "./walk";

/** What the next note is about. Each change makes a new one, since speech may be holding on to the last. */
export interface Pick {
  subject: Subject;
  range?: Range;
}

/** Adds the element to those that are picked, or takes it out if it is one of them. */
export function toggled(element: Element, { inspector }: Remarks, pick?: Pick, at?: Point): Pick | undefined {
  const before = pick && isOfElements(pick) ? pick.subject.targets : [];
  const targets = before.filter((target) => target.element !== element);
  if (targets.length === before.length) targets.push(inspector.inspect(element));
  if (!targets.length) return undefined;
  // A canvas has no elements inside it, so only the place says what is meant.
  const pressed =
    at && !before.length && tagOf(element) === "canvas"
      ? { x: Math.round(at[0]), y: Math.round(at[1]) }
      : undefined;
  return { subject: { targets, point: targets[0] === before[0] ? pick!.subject.point : pressed } };
}

/** The parent of the element that was picked last. */
export function widerThan(pick?: Pick): Element | undefined {
  return pick && isOfElements(pick) ? enclosing(pick.subject.targets.at(-1)!.element) : undefined;
}

export function widened(pick: Pick, parent: Element, { inspector }: Remarks): Pick {
  const others = pick.subject.targets.slice(0, -1).filter(({ element }) => !parent.contains(element));
  const point = others[0] === pick.subject.targets[0] ? pick.subject.point : undefined;
  return { subject: { targets: [...others, inspector.inspect(parent)], point } };
}

/** A stroke joins the drawing that is picked; a box or a selection starts afresh. */
export function sketched({ range, region, stroke }: Sketch, remarks: Remarks, pick?: Pick): Pick | undefined {
  const inspect = (elements: Element[]): Subject["targets"] =>
    [...new Set(elements)].slice(0, MAX_MARKED).map((element) => remarks.inspector.inspect(element));
  if (region) return { subject: { targets: inspect(elementsIn(region)), region } };
  if (stroke) {
    const earlier = pick?.subject.strokes && pick.subject;
    const elements = [...(earlier?.targets.map(({ element }) => element) ?? []), ...elementsMarkedBy(stroke)];
    const strokes = [...((earlier && follow(earlier).strokes) ?? []), stroke];
    return { subject: { targets: inspect(elements), strokes } };
  }
  if (!range || range.collapsed) return undefined;
  const text = textOf(range, remarks);
  const selection = text && text !== "…" ? text : undefined;
  return { subject: { targets: inspect([holderOf(range)]), selection }, range };
}

function isOfElements({ subject, range }: Pick): boolean {
  return !range && !subject.region && !subject.strokes;
}
