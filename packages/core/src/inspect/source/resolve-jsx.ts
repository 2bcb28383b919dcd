import type { Source } from "@showtell/format";
import { parseStack } from "@showtell/format/parse-stack";
import { originalOfDebugSource } from "./debug-source";
import { viteBase } from "./dev-server";
import { findInComponent } from "./find-in-component";
import { clearWinner, findTags, pickTag } from "./find-tag";
import type { Origin } from "./locate";
import { originalOf, type Original } from "./original";
import type { JsxSite } from "./react";
import { loadCurrentScript } from "./scripts";
import { usageShape, type Shape } from "./shape";

/** Whatever comes before JSX that is a value of its own, rather than another element's child. */
const EXPRESSION_START = /(?:return|=>|[?:=,[]|\w\(|&&|\|\|)[\s(]*$/;

/** The first site in the app's own code gives the line; a library's inner components are left out of the chain. */
export async function resolveJsxSites(sites: JsxSite[], shape: Shape): Promise<Origin> {
  const places = await Promise.all(sites.map(placeOf));
  const first = places.findIndex(Boolean);
  const isApps = (index: number): boolean => first < 0 || Boolean(places[index] ?? sites[index]?.lostIn);
  const components = sites
    .flatMap(({ name }, index) => (name && (isApps(index) || isApps(index - 1)) ? name : []))
    .reverse();
  if (first < 0) return { components };

  const [{ lostIn }, owner] = sites as [JsxSite, JsxSite?];
  const found =
    lostIn && owner?.name
      ? await findInComponent(owner.name, String(lostIn), places[first]!, shape)
      : undefined;
  if (found) return { components, source: found };
  const { name, props, doubt } = sites[first]!;
  const source = judge(places[first]!, doubt, first === 0 ? shape : usageShape(name ?? "", props, shape));
  return {
    components,
    source: first === 0 || source.confidence === "stale" ? source : { ...source, confidence: "owner" },
  };
}

/** The first app frame within the render that created the element. */
async function placeOf({ stack, debugSource, doubt }: JsxSite): Promise<Original | undefined> {
  if (debugSource) return originalOfDebugSource(debugSource);
  for (const frame of parseStack(stack?.stack).slice(1, 5)) {
    if (/react.stack.bottom.frame/.test(frame.function ?? "")) break;
    const original = await originalOf(frame);
    if (!original || original.library) continue;
    if (doubt !== "edited" || !viteBase()) return original;
    return {
      ...original,
      text: (await loadCurrentScript(frame.url.split("?")[0]!))?.map?.sourcesContent?.[0] ?? undefined,
    };
  }
  return undefined;
}

/** Checks a position against the source text, so that no line is called exact unless the tag is really there. */
function judge(
  { file, line, column, text, compiled }: Original,
  doubt: JsxSite["doubt"],
  shape: Shape,
): Source {
  const at = (confidence: Source["confidence"], place = { line, column }): Source => ({
    file,
    line: place.line,
    column: place.column,
    confidence,
  });
  if (!text) return at(doubt ? "stale" : compiled ? "exact" : "heuristic");

  const tags = findTags(text, shape);
  if (compiled === "adrift") {
    const tag = pickTag(tags, text, shape);
    return tag ? at("heuristic", tag) : { file, line: null, column: null, confidence: "owner" };
  }
  const here = tags.find((tag) => tag.line === line && Math.abs(tag.column - column) <= 1);
  if (!doubt) {
    const startsTag = text.split("\n", line).at(-1)?.[column - 1] === "<";
    return here ? at("exact", here) : at(startsTag ? "exact" : "heuristic");
  }
  if (doubt === "borrowed") return at(here ? "heuristic" : "owner");

  const roots = tags.filter(({ offset }) =>
    EXPRESSION_START.test(text.slice(Math.max(0, offset - 80), offset)),
  );
  const winner = clearWinner(roots);
  if (winner)
    return at(roots.length === 1 || (winner === here && doubt === "reused") ? "exact" : "heuristic", winner);
  // A component may be imported under another name, which leaves no tag to compare.
  const isRenamed = !tags.length && !/^[a-z]/.test(shape.tag);
  return at(doubt === "reused" && (here || isRenamed) ? "heuristic" : "stale");
}
