import type { ElementInfo } from "@showtell/format";
import { attribute, closestAcross, isTag, matches, read, tagOf } from "../platform/dom";

/** Redacted, and without what is masked. */
export type ReadText = (nodes: Node[], max: number) => string;

export const DIALOGS = 'dialog,[role="dialog"],[role="alertdialog"]';
export const TABLE_ROWS = 'tr,[role="row"]';
const LIST_ITEMS = 'li,article,[role="listitem"],[role="treeitem"]';
const CONTROLS = 'button,a,[role="button"]';
const LABELS = 'label,dt,legend,[class*="label" i]';
const MAX_LEVELS = 7;
const MAX_CELLS = 12;
const MAX_CELL_TEXT = 60;
const MAX_CAPTION = 40;
/** How many rows on each side a cell is compared with. */
const NEIGHBOURS = 15;

/** What tells an element from its twins, and stays when classes and positions change. */
export function surroundingsOf(
  element: Element,
  textIn: ReadText,
): Pick<ElementInfo, "row" | "caption" | "in_dialog"> {
  const row = rowOf(element);
  return {
    row: row ? describeRow(row, element, textIn) : null,
    caption: captionOf(element, textIn),
    in_dialog: closestAcross(element, DIALOGS) ? true : undefined,
  };
}

/** The table row, list item or card that holds the element and says more than it does. */
export function rowOf(element: Element): Element | undefined {
  const tableRow = Element.prototype.closest.call(element, `${TABLE_ROWS},${DIALOGS}`);
  if (tableRow && matches(tableRow, TABLE_ROWS)) return tableRow;
  const path: number[] = [];
  for (const ancestor of lineageOf(element)) {
    // The pop-ups of two selects are twins, but no rows.
    if (matches(ancestor, '[role="listbox"],[role="menu"]')) return undefined;
    const isRepeated = matches(ancestor, LIST_ITEMS) || hasTwinBeside(ancestor, path, element);
    const saysMore = (): boolean =>
      ancestor === element
        ? cellsOf(element).filter(bareText).length > 1 && !matches(element, CONTROLS)
        : bareText(ancestor) !== bareText(element);
    if (isRepeated && saysMore()) return ancestor;
    path.unshift(indexOf(ancestor));
  }
  return undefined;
}

/** The parts of a row that lie side by side. */
export function cellsOf(row: Element): Node[] {
  const parts = [...read(row, "childNodes")].filter(
    (node) => node.nodeType === Node.ELEMENT_NODE || (node.nodeType === Node.TEXT_NODE && bareText(node)),
  );
  const isWrapper = parts.length === 1 && (parts[0] as Element).firstElementChild;
  return isWrapper ? cellsOf(parts[0] as Element) : parts.slice(0, MAX_CELLS);
}

export function cellText(cell: Node, textIn: ReadText): string {
  return textIn([cell], MAX_CELL_TEXT);
}

/** The label of the form item or term around the element. Component libraries seldom link it to what is pressed. */
export function captionOf(element: Element, textIn: ReadText): string | undefined {
  for (const part of lineageOf(element)) {
    const before = read(part, "previousElementSibling");
    const label = before && (matches(before, LABELS) ? before : soleLabelIn(before));
    if (label) return textIn([label], MAX_CAPTION) || undefined;
    // With anything else to read before it, the next label up would be another field's.
    if (matches(part, `${TABLE_ROWS},form`) || (before && bareText(before))) return undefined;
  }
  return undefined;
}

/** What a stand-in for the field's value must fit. */
export function fieldOf(element: Element, mayName: (value: string) => boolean): ElementInfo["field"] {
  if (!isTag(element, "input") && !isTag(element, "textarea")) return undefined;
  const named = (name: string): string | undefined => {
    const value = attribute(element, name);
    return value && value.length <= 80 && mayName(value) ? value : undefined;
  };
  return {
    type: element.type,
    name: named("name"),
    autocomplete: named("autocomplete"),
    inputmode: named("inputmode"),
    min: named("min"),
    max_length: element.maxLength > 0 ? element.maxLength : undefined,
  };
}

function describeRow(row: Element, element: Element, textIn: ReadText): ElementInfo["row"] {
  const cells = cellsOf(row);
  const others = neighboursOf(row).map((other) => new Set(cellsOf(other).map(bareText)));
  const keys = cells
    .filter((cell) => !others.some((texts) => texts.has(bareText(cell))))
    .map((cell) => cellText(cell, textIn))
    .filter(Boolean);
  const column = cells.findIndex((cell) => cell.contains(element));
  const [isFirst, isLast] = [!read(row, "previousElementSibling"), !read(row, "nextElementSibling")];
  return {
    keys,
    column: column < 0 ? undefined : column,
    end: isFirst ? "first" : isLast ? "last" : undefined,
  };
}

function neighboursOf(row: Element): Element[] {
  return (["previousElementSibling", "nextElementSibling"] as const).flatMap((side) => {
    const found: Element[] = [];
    for (let other = read(row, side); other && found.length < NEIGHBOURS; other = read(other, side))
      found.push(other);
    return found;
  });
}

/** The element and its nearest ancestors, as far as a dialog or the body. */
function* lineageOf(element: Element): Iterable<Element> {
  let current: Element | null = element;
  for (let level = 0; current && level < MAX_LEVELS; level++) {
    if (matches(current, `body,main,${DIALOGS}`)) return;
    yield current;
    current = read(current, "parentElement");
  }
}

/** Whether a sibling is built alike, down to a twin of the element. */
function hasTwinBeside(ancestor: Element, path: number[], element: Element): boolean {
  const isControl = matches(element, CONTROLS);
  return [read(ancestor, "previousElementSibling"), read(ancestor, "nextElementSibling")].some((sibling) => {
    if (!sibling || kindOf(sibling) !== kindOf(ancestor)) return false;
    const twin = path.reduce<Element | null>(
      (parent, index) => parent && read(parent, "children").item(index),
      sibling,
    );
    return twin && kindOf(twin) === kindOf(element) && (!isControl || bareText(twin) === bareText(element));
  });
}

function kindOf(element: Element): string {
  return `${tagOf(element)}.${read(element, "classList").item(0) ?? ""}`;
}

/** No row lies this far in, so a long run of siblings is not counted to its end. */
function indexOf(element: Element): number {
  let index = 0;
  let other = read(element, "previousElementSibling");
  for (; other && index <= 4 * MAX_CELLS; other = read(other, "previousElementSibling")) index++;
  return index;
}

/** A label in a wrapper of its own, with no field beside it. */
function soleLabelIn(wrapper: Element): Element | undefined {
  const only = read(wrapper, "childElementCount") === 1 ? read(wrapper, "firstElementChild") : null;
  return only && matches(only, LABELS) && bareText(only) === bareText(wrapper) ? only : undefined;
}

/** For comparing only: it is neither redacted nor stored. */
function bareText(node: Node): string {
  const text = Reflect.get(Node.prototype, "textContent", node) as string | null;
  return (text ?? "").slice(0, 400).replace(/\s+/g, "");
}
