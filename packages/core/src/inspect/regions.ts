import type { Region } from "@showtell/format";
import { closestAcross, isVisible, matches, read } from "../platform/dom";
import { DIALOGS, rowOf, TABLE_ROWS } from "./surroundings";

export interface Area {
  kind: Region["kind"];
  element: Element;
}

const TABLES = 'table,[role="table"],[role="grid"],[role="treegrid"]';
const LISTS = 'ul,ol,[role="list"],[role="listbox"],[role="tablist"],[role="menu"],[role="feed"]';
const PAGERS = '[class*="pagina" i],[class*="pager" i],[aria-label*="pagina" i]';
const SECTIONS = 'form,fieldset,section,article,dl,aside,meta,footer,nav,[class*="card" i]';
/** How far up the ancestor of a table and its pager may be. */
const MAX_LEVELS = 7;

/** The element, and the parts of the page that a remark on it is also about, innermost first. */
export function areasAround(element: Element): Area[] {
  const row = rowOf(element);
  const pager = outermost(element, PAGERS);
  const inTable = closestAcross(element, TABLES) ?? (pager ? nearby(pager, TABLES) : inside(element, TABLES));
  const table = inTable && wholeTable(inTable);
  const list = !table && !pager && (row ? read(row, "parentElement") : closestAcross(element, LISTS));
  const rows = table || list;
  const dialog = closestAcross(element, DIALOGS);
  const section = closestAcross(read(element, "parentElement") ?? element, SECTIONS);
  const areas: [Region["kind"], Element | null | undefined | false][] = [
    ["element", element],
    ["row", !pager && row],
    ["list", list],
    ["table", table],
    ["pager", pager ?? (rows && nearby(rows, PAGERS))],
    ["section", !rows && (section && !section.contains(dialog) ? section : widerThan(element))],
    ["dialog", dialog],
  ];
  return areas.flatMap(([kind, area]) => (area ? { kind, element: area } : []));
}

/** How many rows a table or list has, apart from its heading and from the one that says that it is empty. */
export function countRows({ kind, element }: Area): number | undefined {
  if (kind === "list") return [...read(element, "children")].filter(isVisible).length;
  if (kind !== "table") return undefined;
  const isData = (row: Element): boolean =>
    Boolean(row.querySelector('td:not([colspan]:only-child),[role="cell"],[role="gridcell"]')) &&
    !row.closest("thead,tfoot") &&
    isVisible(row);
  return [...element.querySelectorAll(TABLE_ROWS)].filter(isData).length;
}

/** The table that a remark on the whole page counts, if it has one. */
export function firstTable(): Area | undefined {
  const table = inside(document.body, TABLES);
  return table && { kind: "table", element: wholeTable(table) };
}

/** Component libraries draw the heading and the body as two tables. */
function wholeTable(table: Element): Element {
  if (table.querySelector("th") && table.querySelector("td")) return table;
  const otherHalf = table.querySelector("th") ? "td" : "th";
  const whole = ancestorsOf(table).find((ancestor) => ancestor.querySelector(`table ${otherHalf}`));
  return whole && !matches(whole, "body,main") && whole.querySelectorAll("table").length <= 3 ? whole : table;
}

function nearby(element: Element, selector: string): Element | undefined {
  for (const ancestor of ancestorsOf(element)) {
    const found = inside(ancestor, selector);
    if (found && !found.contains(element)) return found;
    if (matches(ancestor, `main,${DIALOGS}`)) break;
  }
  return undefined;
}

function inside(element: Element, selector: string): Element | undefined {
  return [...Element.prototype.querySelectorAll.call(element, selector)].find(isVisible);
}

/** A wrapper that holds the table too, such as `.paginated-table`, is no pager. */
function outermost(element: Element, selector: string): Element | undefined {
  return [element, ...ancestorsOf(element)].findLast(
    (part) => matches(part, selector) && !inside(part, TABLES),
  );
}

function widerThan(element: Element): Element | undefined {
  const own = element.textContent?.trim();
  return ancestorsOf(element).find((ancestor) => ancestor.textContent?.trim() !== own);
}

function ancestorsOf(element: Element): Element[] {
  const ancestors: Element[] = [];
  let parent = read(element, "parentElement");
  for (
    ;
    parent && ancestors.length < MAX_LEVELS && !matches(parent, "html");
    parent = read(parent, "parentElement")
  )
    ancestors.push(parent);
  return ancestors;
}
