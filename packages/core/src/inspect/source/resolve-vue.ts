import type { Source } from "@showtell/format";
import { findTags, pickTag } from "./find-tag";
import type { Origin } from "./locate";
import { loadSourceFile } from "./source-file";
import type { VueSite } from "./vue";

const NOT_MARKUP = /<!--[^]*?-->|^<(script|style)\b[^]*?<\/\1>/gm;

/** Vue names the file and no line, so the line is that of the one tag which fits the element. */
export async function resolveVueSite(site: VueSite): Promise<Origin> {
  const { file, text = "" } = await loadSourceFile(site.path);
  const template = text.replace(NOT_MARKUP, (block) => block.replace(/./g, " "));
  const tags = site.shapes.flatMap((shape) => findTags(template, shape)).sort((a, b) => b.score - a.score);
  const tag = pickTag(tags, template, site.shapes[0]);
  const isCertain = site.kind === "element" && tags.length === 1 && !/<component\b/i.test(template);

  const source: Source = tag
    ? {
        file,
        line: tag.line,
        column: tag.column,
        confidence: site.kind === "library" ? "owner" : isCertain ? "exact" : "heuristic",
      }
    : { file, line: null, column: null, confidence: "owner" };
  return { components: site.components, source };
}
