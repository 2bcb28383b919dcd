import { escapeRegExp, type Source } from "@showtell/format";
import { loadedScripts } from "./dev-server";
import { positionInModules } from "./evaluated";
import { findTags, pickTag } from "./find-tag";
import { LIBRARY, originalOf, type Original } from "./original";
import { loadScript } from "./scripts";
import type { Shape } from "./shape";

const NEXT_DECLARATION = /\n(?:export|function|async|const|class)\b/;

function declarationOf(name: string): RegExp {
  return new RegExp(`\\b(?:function|const|class) ${escapeRegExp(name)}\\b`);
}

/** Looks for an element's tag in the component that rendered it, for when React kept no position for it. */
export async function findInComponent(
  name: string,
  code: string,
  usage: Original,
  shape: Shape,
): Promise<Source | undefined> {
  const { file, text, library } = (await findDeclaration(name, code, usage)) ?? {};
  const start = text?.search(declarationOf(name)) ?? -1;
  if (!file || !text || library || start < 0) return undefined;
  const length = text.slice(start).search(NEXT_DECLARATION);
  const tags = findTags(text, shape).filter(
    ({ offset }) => offset > start && (length < 0 || offset < start + length),
  );
  const tag = pickTag(tags, text, shape);
  return tag && { file, line: tag.line, column: tag.column, confidence: "heuristic" };
}

/** The file that uses a component, if it also declares it; or else the script that has its code, likely names first. */
async function findDeclaration(name: string, code: string, usage: Original): Promise<Original | undefined> {
  if (declarationOf(name).test(usage.text ?? "")) return usage;
  const urls = loadedScripts().filter((url) => !LIBRARY.test(url));
  for (const url of urls.sort((a, b) => Number(b.includes(name)) - Number(a.includes(name)))) {
    const text = (await loadScript(url))?.text ?? "";
    const offset = text.indexOf(code);
    const lines = text.slice(0, Math.max(0, offset)).split("\n");
    const position =
      offset < 0
        ? positionInModules(text, code)
        : { url, line: lines.length, column: lines.at(-1)!.length + 1 };
    if (position) return originalOf({ function: name, ...position });
  }
  return undefined;
}
