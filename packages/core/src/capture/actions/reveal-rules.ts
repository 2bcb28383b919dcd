import { matches, read, rootOf, type Root } from "../../platform/dom";
import { orUndefined } from "../../platform/guard";

/** What a rule says about one of the properties by which pages hide things. */
interface Rule {
  selector: string;
  property: string;
  hides: boolean;
  media: MediaQueryList[];
}

interface Rules {
  all: Rule[];
  onHover: Rule[];
  /** Of the sheet when it was read. Libraries add rules as they go. */
  length: number;
}

/** An element that the pointer brought into view, and the one that it did so by entering. */
export interface Reveal {
  shown: Element;
  hovered: Element;
  /** Whether its text was out of reach, and not merely transparent or clipped. */
  wasUnreadable: boolean;
}

const HIDING_VALUES = Object.entries({
  display: /^none/,
  visibility: /^(?:hidden|collapse)/,
  opacity: /^0%?$/,
  "max-height": /^0(?:px)?$/,
  height: /^0(?:px)?$/,
  left: /^-\d{3}/,
  transform: /scale[XY]?\(0[,)]/,
});
const HOVER = /(?<!\\):hover\b/g;
const sheets = new WeakMap<CSSStyleSheet, Rules>();

export function sheetsOf(root: Root): CSSStyleSheet[] {
  return [...root.styleSheets, ...(root.adoptedStyleSheets ?? [])].filter((sheet) => !sheet.disabled);
}

/** A stylesheet of another origin cannot be read. */
export function rulesOf(sheet: CSSStyleSheet): Rules {
  const list = orUndefined(() => sheet.cssRules) ?? [];
  const known = sheets.get(sheet);
  if (known?.length === list.length) return known;
  const all: Rule[] = [];
  collect(list, "", [], all);
  const onHover = all.filter(({ selector, hides }) => !hides && selector.search(HOVER) >= 0);
  const rules = { all, onHover, length: list.length };
  sheets.set(sheet, rules);
  return rules;
}

function collect(list: Iterable<CSSRule>, outer: string, media: MediaQueryList[], found: Rule[]): void {
  for (const rule of list as Iterable<Partial<CSSStyleRule & CSSImportRule>>) {
    if ("keyText" in rule) return;
    const own = rule.selectorText;
    const selector = own && outer ? own.replaceAll(/(?<!\\)&/g, () => `:is(${outer})`) : (own ?? outer);
    for (const [property, hiding] of rule.style && selector ? HIDING_VALUES : []) {
      const value = rule.style!.getPropertyValue(property);
      if (!value) continue;
      const hides = hiding.test(value);
      for (const one of splitList(selector)) {
        const whenHovered = hides && one.replace(":not(:hover)", ":hover");
        if (!whenHovered || whenHovered === one) found.push({ selector: one, property, hides, media });
        else
          found.push(
            { selector: whenHovered, property, hides: false, media },
            { selector: whenHovered, property, hides: true, media },
          );
      }
    }
    const inner = rule.cssRules ?? orUndefined(() => rule.styleSheet?.cssRules);
    const query = rule.media?.mediaText;
    if (inner?.length) collect(inner, selector, query ? [...media, matchMedia(query)] : media, found);
  }
}

/** Escapes, and what is in brackets, give way to filler, so that the commas and spaces left are the selector's own. */
function flatten(selector: string): string {
  let flat = selector.replace(/\\./g, "__");
  for (let before = ""; before !== flat;) {
    before = flat;
    flat = flat.replace(/\([^()]*\)|\[[^[\]]*\]/g, (group) => "_".repeat(group.length));
  }
  return flat;
}

function splitList(list: string): string[] {
  if (!list.includes(",")) return [list];
  return [...flatten(list).matchAll(/[^,]+/g)].map((part) =>
    list.slice(part.index, part.index + part[0].length),
  );
}

function applies({ media }: Rule): boolean {
  return media.every((query) => query.matches);
}

function closest(element: Element | null, selector: string): Element | undefined {
  return (element && orUndefined(() => Element.prototype.closest.call(element, selector))) ?? undefined;
}

function rulesAround(element: Element, which: "all" | "onHover"): Rule[] {
  return sheetsOf(rootOf(element)).flatMap((sheet) => rulesOf(sheet)[which]);
}

function isOtherwiseHidden(element: Element, { property }: Rule): boolean {
  return rulesAround(element, "all").some(
    (rule) =>
      rule.hides &&
      rule.property === property &&
      applies(rule) &&
      orUndefined(() => matches(element, rule.selector)),
  );
}

function isUnreadable({ property }: Rule): boolean {
  return property === "display" || property === "visibility";
}

/** The innermost element around the target that only a `:hover` rule keeps in view. */
export function revealByStyle(target: Element): Reveal | undefined {
  let innermost: Reveal | undefined;
  for (const rule of rulesAround(target, "onHover")) {
    const reveal = applies(rule) && revealBy(rule, target);
    if (!reveal || (innermost && !innermost.shown.contains(reveal.shown))) continue;
    if (innermost?.shown === reveal.shown && innermost.wasUnreadable) continue;
    if (isOtherwiseHidden(reveal.shown, rule)) innermost = reveal;
  }
  return innermost;
}

function revealBy(rule: Rule, target: Element): Reveal | undefined {
  const { selector } = rule;
  const { index } = [...selector.matchAll(HOVER)].at(-1)!;
  const [head, tail] = [selector.slice(0, index), selector.slice(index + ":hover".length)];
  // By now the pointer has left a sibling for the menu, which another rule holds open.
  const isBySibling = /^\S* [+~]/.test(tail);
  const shown = closest(target, isBySibling ? head + tail : selector);
  if (!shown || !tail) return undefined;
  const subject = head.slice(flatten(head).search(/[^\s>+~(,]*$/)) || "*";
  const hovered = isBySibling
    ? siblingBefore(shown, subject)
    : closest(read(shown, "parentElement"), `${subject}:hover`);
  if (!hovered || (isBySibling && !matches(shown, ":hover"))) return undefined;
  return { shown, hovered, wasUnreadable: isUnreadable(rule) };
}

function siblingBefore(element: Element, selector: string): Element | undefined {
  let sibling = read(element, "previousElementSibling");
  while (sibling && closest(sibling, selector) !== sibling) sibling = read(sibling, "previousElementSibling");
  return sibling ?? undefined;
}

/** The element around the target that is in view because `changed` has gained this class or attribute, or lost that class. */
export function revealByState(
  target: Element,
  changed: Element,
  gained: string[],
  lost: string[],
): Omit<Reveal, "hovered"> | undefined {
  for (const rule of rulesAround(target, "all")) {
    const mentions = (names: string[]): boolean => names.some((name) => rule.selector.includes(name));
    if (rule.hides ? !lost.includes(rule.selector.trim()) : !mentions(gained)) continue;
    const shown = rule.hides ? changed : closest(target, rule.selector);
    if (shown && changed.contains(shown) && applies(rule) && (rule.hides || isOtherwiseHidden(shown, rule)))
      return { shown, wasUnreadable: isUnreadable(rule) };
  }
  return undefined;
}
