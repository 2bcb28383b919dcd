import { STAMP_ATTRIBUTE } from "@showtell/library";
import { parse, type DefaultTreeAdapterMap } from "parse5";
import { isStampable } from "./tags";
import { attributeAt, type Finder, type Target } from "./target";

export const findInHtml: Finder = ({ code }) => {
  // By offset, since the parser mends misnested markup by making several elements of one tag.
  const targets = new Map<number, Target>();

  function visit(node: DefaultTreeAdapterMap["node"]): void {
    if ("tagName" in node && node.sourceCodeLocation?.startTag && isStampable(node.tagName)) {
      const start = node.sourceCodeLocation.startOffset;
      const end = start + code.slice(start).search(/[\s/>]/);
      targets.set(start, { start, tag: node.tagName, insert: attributeAt(end, STAMP_ATTRIBUTE) });
    }
    if ("content" in node) visit(node.content);
    if ("childNodes" in node) node.childNodes.forEach(visit);
  }

  visit(parse(code, { sourceCodeLocationInfo: true }));
  return [...targets.values()];
};
