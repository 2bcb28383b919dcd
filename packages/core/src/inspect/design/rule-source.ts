import { originalPositionFor } from "@jridgewell/trace-mapping";
import { attribute, isElement } from "../../platform/dom";
import { isNextDev } from "../source/dev-server";
import { fetchOwnText } from "../source/fetch-text";
import { fromAnyPath, projectPath } from "../source/project-path";
import { parseMap, readMap } from "../source/scripts";
import { positionAt } from "../source/snippets";

/** A comment, a string, or what ends a prelude or a declaration. */
const TOKEN = /\/\*[^]*?\*\/|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\\.|[{};]/g;
const MAP_COMMENT = /\/\*# sourceMappingURL=(\S+?)\s*\*\/\s*$/;

/** Where a declaration was written, by the stylesheet's source map: in a Sass partial, and not the file that uses it. */
export async function ruleSource(
  style: CSSStyleDeclaration,
  property: string,
  sheetFile: string | undefined,
): Promise<{ stylesheet: string; line: number } | undefined> {
  const rule = style.parentRule as CSSStyleRule | null;
  const sheet = rule?.parentStyleSheet;
  if (!rule?.selectorText || !sheet) return undefined;
  const isOwnFile = sheet.href?.startsWith(`${location.origin}/`) && isNextDev();
  const text = isOwnFile ? await fetchOwnText(sheet.href!, "force-cache") : sheet.ownerNode?.textContent;
  const reference = text && MAP_COMMENT.exec(text.slice(Math.max(0, text.lastIndexOf("/*#"))))?.[1];
  const offset = reference ? offsetOf(rule, property, text) : undefined;
  if (offset === undefined) return undefined;

  const map = parseMap(await readMap(reference!, sheet.href ?? location.href, "force-cache"));
  const { line, column } = positionAt(text!, offset);
  const original = map && originalPositionFor(map, { line, column: column - 1 });
  if (!original?.source) return undefined;
  const viteId = isElement(sheet.ownerNode)
    ? attribute(sheet.ownerNode, "data-vite-dev-id")?.split("?")[0]
    : undefined;
  const stylesheet =
    viteId && sheetFile
      ? await besideSheet(original.source, viteId, sheetFile)
      : await projectPath(original.source, sheet.href ?? "");
  return { stylesheet, line: original.line };
}

/** `id` is the sheet's path on the developer's disk, and `file` the same within the project. */
function besideSheet(source: string, id: string, file: string): Promise<string> | string {
  const path = decodeURI(new URL(source, `file:///${id.replace(/^\//, "")}`).pathname).replace(
    /^\/(?=[A-Z]:)/i,
    "",
  );
  const root = id.endsWith(file) ? id.slice(0, -file.length) : undefined;
  return root && path.startsWith(root) ? path.slice(root.length) : fromAnyPath(path);
}

/** The browser keeps no positions, so the rule is found by its selector, and by its place among those with the same. */
function offsetOf(rule: CSSStyleRule, property: string, text: string): number | undefined {
  const selector = normalise(rule.selectorText);
  const twins = styleRulesIn(rule.parentStyleSheet!).filter(
    ({ selectorText }) => normalise(selectorText) === selector,
  );
  const blocks: number[] = [];
  let start = 0;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token.startsWith("/*") && !text.slice(start, index).trim()) start = index + token.length;
    if (token.length > 1) continue;
    if (token === "{" && normalise(text.slice(start, index)) === selector) blocks.push(index);
    start = index + 1;
  }
  const block = blocks.length === twins.length ? blocks[twins.indexOf(rule)] : undefined;
  if (block === undefined) return undefined;
  const [body] = text.slice(block + 1).split(/[{}]/, 1);
  const declared = [...body!.matchAll(/(?<![\w-])([a-z-]+)\s*:/g)].findLast(
    ([, name]) => property === name || property.startsWith(`${name}-`) || name!.startsWith(`${property}-`),
  );
  return declared ? block + 1 + declared.index : block - 1;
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
