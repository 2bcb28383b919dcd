import type { Boundary } from "@showtell/format";
import { attribute, containerOf, matches, read, rootOf, tagOf } from "../platform/dom";

export const TEST_ID_ATTRIBUTES = ["data-testid", "data-test-id", "data-test", "data-cy", "data-qa"];

/** Says whether an id, class or attribute value of this element may be stored. */
export type MayName = (element: Element, value: string) => boolean;

/** From `useId`, headless UI kits, CSS-in-JS, CSS modules and scoped styles: different in the next build. */
const GENERATED =
  /[:«»]|^_[rRS]_|^(?:radix|headlessui|react-aria|mui|ember|rc|v|input|pv_id|rc_select|el-table)[-_]?\d|^(?:radix|reka|bits|headlessui|el-id|el-popper-container|css|sc|svelte|jsx|ng)-|^[cs]\d+$|\d{4}|__[\w-]{5,}$(?<=[A-Z\d].*)|^_.*\d|(?:^|[-_])(?=[a-z]*\d[a-z]+\d)[a-z\d]{6,}$/;
const LARGE_PAGE = 4000;
const MANY_SIBLINGS = 100;
/** Classes that come and go with the pointer, the focus, a choice or a transition. */
const STATE_CLASS =
  /^(?:is-|has-)|(?:^|[-_])(?:active|selected|current|open(?:ed)?|focus(?:ed|ing)?|hover(?:ed|ing)?|pressed|highlight(?:ed)?|disabled|checked|expanded|loading|enter|leave|(?:a|de)scending)(?:$|[-_])/i;

/** The shortest readable selector, read from the element outwards, that matches it alone in its root. */
export function selectorOf(element: Element, mayName: MayName): string {
  let path = "";
  for (let current: Element | null = element; current; current = parentOf(current)) {
    const names = namesOf(current, mayName);
    for (const name of names) if (isOnlyMatch(element, name + path)) return name + path;
    const step = amongSiblings(current, names.at(-1)!);
    path = ` > ${step}${path}`;
  }
  // The whole path can still recur deeper in the tree, so its first step may have to be pinned to the top.
  const selector = path.slice(3);
  return isOnlyMatch(element, selector) ? selector : `:not(* > *):is(${selector.replace(/ > |$/, ")$&")}`;
}

/** Whether each search of the element's document would hold up a gesture. */
export function isInLargePage(element: Element): boolean {
  const root = rootOf(element);
  return (
    root.nodeType === Node.DOCUMENT_NODE &&
    (root as Document).getElementsByTagName("*").item(LARGE_PAGE) !== null
  );
}

/** A longer selector, for a document, which takes no search: every step is the only such child, from an id or the top. */
export function pathTo(element: Element, mayName: MayName): string {
  const names = namesOf(element, mayName);
  const id = names.find((name) => name.startsWith("#") && isOnlyMatch(element, name));
  const parent = parentOf(element);
  return id ?? (parent ? `${pathTo(parent, mayName)} > ${amongSiblings(element, names[0]!)}` : ":root");
}

/** The shadow hosts and frames around an element, outermost first. */
export function boundariesOf(element: Element, mayName: MayName): Boundary[] {
  const root = rootOf(element);
  const container = containerOf(root);
  if (!container) return [];
  const kind = root.nodeType === Node.DOCUMENT_NODE ? "frame" : "shadow";
  const index = [...read(container, "ownerDocument").querySelectorAll("iframe,frame")].indexOf(container);
  const place = kind === "frame" && index > 0 ? { index } : {};
  return [...boundariesOf(container, mayName), { kind, selector: selectorOf(container, mayName), ...place }];
}

export function stableClassesOf(element: Element, mayName: MayName): string[] {
  return [...read(element, "classList")].filter((name) => isStable(name) && mayName(element, name));
}

export function isStateClass(name: string): boolean {
  return STATE_CLASS.test(name);
}

function isStable(name: string): boolean {
  return name.length <= 60 && !GENERATED.test(name);
}

function parentOf(element: Element): Element | null {
  return read(element, "parentElement");
}

/** The first search mostly ends early, at another match. */
function isOnlyMatch(element: Element, selector: string): boolean {
  const root = rootOf(element);
  return root.querySelector(selector) === element && root.querySelectorAll(selector).length === 1;
}

/** Ways to name the element by itself, best first. The last is always there. */
function namesOf(element: Element, mayName: MayName): string[] {
  const tag = typeSelector(element);
  const names: string[] = [];
  // Only plain values: a quoted value cannot spell a NUL, and " > " must stay a combinator.
  const usable = (value: string | null): value is string =>
    value !== null && /^[^\0\n\r\f>]{1,80}$/.test(value) && value.isWellFormed() && mayName(element, value);

  for (const name of TEST_ID_ATTRIBUTES) {
    const value = attribute(element, name);
    if (usable(value)) names.push(`[${name}=${quote(value)}]`);
  }
  const id = attribute(element, "id");
  if (usable(id) && isStable(id)) names.push(`#${CSS.escape(id)}`);
  const fieldName = attribute(element, "name");
  if (usable(fieldName) && isStable(fieldName)) names.push(`${tag}[name=${quote(fieldName)}]`);

  const placeholder = attribute(element, "placeholder");
  if (usable(placeholder)) names.push(`${tag}[placeholder=${quote(placeholder)}]`);

  const classes = stableClassesOf(element, mayName).filter((name) => usable(name) && !isStateClass(name));
  return [...names, [tag, ...classes.slice(0, 2).map((name) => CSS.escape(name))].join(".")];
}

function typeSelector(element: Element): string {
  const tag = CSS.escape(tagOf(element));
  return matches(element, tag) ? tag : "*";
}

function amongSiblings(element: Element, name: string): string {
  const parent = parentOf(element);
  if (parent && read(parent, "children").item(MANY_SIBLINGS))
    return `${name}:nth-child(${indexIn(parent, element) + 1})`;
  let position = 1;
  let hasTwin = false;
  for (let other = element; (other = read(other, "previousElementSibling")!); position++) {
    hasTwin ||= matches(other, name);
  }
  for (let other = element; !hasTwin && (other = read(other, "nextElementSibling")!);) {
    hasTwin = matches(other, name);
  }
  return hasTwin ? `${name}:nth-child(${position})` : name;
}

/** Touching each of thousands of siblings from script is slow, so the search begins where its place among all nodes points. */
function indexIn(parent: Element, element: Element): number {
  const siblings = read(parent, "children");
  const range = read(parent, "ownerDocument").createRange();
  range.setEndBefore(element);
  const guess = Math.floor((range.endOffset * siblings.length) / read(parent, "childNodes").length);
  for (let distance = 0; ; distance++) {
    for (const index of [guess + distance, guess - distance]) if (siblings[index] === element) return index;
  }
}

function quote(value: string): string {
  return `"${value.replace(/["\\]/g, "\\$&")}"`;
}
