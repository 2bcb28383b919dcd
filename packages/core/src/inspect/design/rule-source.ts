import { originalPositionFor } from "@jridgewell/trace-mapping";
import { attribute, isElement } from "../../platform/dom";
import { fromAnyPath, projectPath } from "../source/project-path";
import { positionAt } from "../source/snippets";
import { mappedSheet } from "./mapped-sheet";

/** Where a declaration was written, by the stylesheet's source map: in a Sass partial, and not the file that uses it. */
export async function ruleSource(
  style: CSSStyleDeclaration,
  property: string,
  sheetFile: string | undefined,
): Promise<{ stylesheet: string; line: number } | undefined> {
  const rule = style.parentRule as CSSStyleRule | null;
  const sheet = rule?.parentStyleSheet;
  if (!rule?.selectorText || !sheet) return undefined;
  const mapped = await mappedSheet(sheet);
  const block = mapped?.blocks.get(rule);
  if (!mapped || block === undefined) return undefined;

  const { line, column } = positionAt(mapped.text, offsetOf(property, block, mapped.text));
  const original = originalPositionFor(mapped.map, { line, column: column - 1 });
  if (!original.source) return undefined;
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

function offsetOf(property: string, block: number, text: string): number {
  const [body] = text.slice(block + 1).split(/[{}]/, 1);
  const declared = [...body!.matchAll(/(?<![\w-])([a-z-]+)\s*:/g)].findLast(
    ([, name]) => property === name || property.startsWith(`${name}-`) || name!.startsWith(`${property}-`),
  );
  return declared ? block + 1 + declared.index : block - 1;
}
