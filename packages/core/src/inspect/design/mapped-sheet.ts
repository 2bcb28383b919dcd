import type { TraceMap } from "@jridgewell/trace-mapping";
import { isNextDev } from "../source/dev-server";
import { fetchOwnText } from "../source/fetch-text";
import { parseMap, readMap } from "../source/scripts";

interface MappedSheet {
  text: string;
  map: TraceMap;
  /** Where each rule's block opens in the text. */
  blocks: Map<CSSStyleRule, number>;
}

/** A comment, a string, or what ends a prelude or a declaration. */
const TOKEN = /\/\*[^]*?\*\/|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\\.|[{};]/g;
const MAP_COMMENT = /\/\*# sourceMappingURL=(\S+?)\s*\*\/\s*$/;

/** A component library's sheet has thousands of rules. When a sheet's text changes, the browser makes a new object. */
const known = new WeakMap<CSSStyleSheet, MappedSheet>();

/** A stylesheet as it was served, if it has a source map. */
export async function mappedSheet(sheet: CSSStyleSheet): Promise<MappedSheet | undefined> {
  if (known.has(sheet)) return known.get(sheet);
  const isOwnFile = sheet.href?.startsWith(`${location.origin}/`) && isNextDev();
  const text = isOwnFile ? await fetchOwnText(sheet.href!, "force-cache") : sheet.ownerNode?.textContent;
  const reference = text && MAP_COMMENT.exec(text.slice(Math.max(0, text.lastIndexOf("/*#"))))?.[1];
  const map = reference && parseMap(await readMap(reference, sheet.href ?? location.href, "force-cache"));
  if (map) known.set(sheet, { text, map, blocks: blocksOf(sheet, text) });
  return known.get(sheet);
}

/** The browser keeps no positions, so a rule is found by its selector, and by its place among those with the same. */
function blocksOf(sheet: CSSStyleSheet, text: string): MappedSheet["blocks"] {
  const written = bySelector(preludesIn(text));
  const blocks: MappedSheet["blocks"] = new Map();
  for (const [selector, rules] of bySelector(styleRulesIn(sheet))) {
    const twins = written.get(selector);
    if (twins?.length === rules.length) rules.forEach((rule, place) => blocks.set(rule, twins[place]!.end));
  }
  return blocks;
}

function* preludesIn(text: string): Generator<{ selectorText: string; end: number }> {
  let start = 0;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token.startsWith("/*") && !text.slice(start, index).trim()) start = index + token.length;
    if (token.length > 1) continue;
    if (token === "{") yield { selectorText: text.slice(start, index), end: index };
    start = index + 1;
  }
}

function bySelector<Rule extends { selectorText: string }>(rules: Iterable<Rule>): Map<string, Rule[]> {
  const groups = new Map<string, Rule[]>();
  for (const rule of rules) {
    const selector = normalise(rule.selectorText);
    groups.set(selector, [...(groups.get(selector) ?? []), rule]);
  }
  return groups;
}

function styleRulesIn({ cssRules }: { cssRules?: CSSRuleList }): CSSStyleRule[] {
  return [...(cssRules ?? [])].flatMap((rule) => [
    ...("selectorText" in rule ? [rule as CSSStyleRule] : []),
    ...styleRulesIn(rule as CSSGroupingRule),
  ]);
}

function normalise(selector: string): string {
  return selector
    .replace(/::/g, ":")
    .replace(/[\s"'&]/g, "")
    .toLowerCase();
}
