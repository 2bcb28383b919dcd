import { nameAfterFile, parseStack, type Source } from "@showtell/format";
import { originalOfDebugSource } from "./debug-source";
import { viteBase } from "./dev-server";
import { findInComponent } from "./find-in-component";
import { clearWinner, findTags, pickTag } from "./find-tag";
import type { Told, Use } from "./locate";
import { originalOf, type Original } from "./original";
import type { JsxSite } from "./react";
import { loadCurrentScript } from "./scripts";
import { usageShape, type Shape } from "./shape";

/** Whatever comes before JSX that is a value of its own, rather than another element's child. */
const EXPRESSION_START = /(?:return|=>|[?:=,[]|\w\(|&&|\|\|)[\s(]*$/;

/** The first site in the app's own code gives the line; a library's inner components are left out of the chain. */
export async function resolveJsxSites(sites: JsxSite[], shape: Shape): Promise<Told> {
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

  function sourceAt(index: number): Source {
    const { name, props, doubt } = sites[index]!;
    const place = places[index]!;
    const known = doubt === "edited" && place.isUnedited ? "reused" : doubt;
    const source = judge(place, known, index === 0 ? shape : usageShape(name ?? "", props, shape));
    return index === 0 || source.confidence === "stale" ? source : { ...source, confidence: "owner" };
  }

  /** Radix's `asChild` makes one of its own components the owner, so the one that wrote the tag may be further out. */
  function useAt(index: number): Use {
    const { file, text = "" } = places[index]!;
    const declared = [...text.matchAll(/\b(?:function|const|class) +([A-Z]\w*)/g)].map(([, name]) => name);
    const author = sites.slice(index + 1).find(({ name }) => name && declared.includes(name));
    return { component: author?.name ?? nameAfterFile(file), source: sourceAt(index) };
  }

  const uses = places.flatMap((place, index) => (place && index > first ? async () => useAt(index) : []));
  return { components, source: sourceAt(first), uses };
}

/** The first app frame within the render that created the element. */
async function placeOf({
  stack,
  debugSource,
  doubt,
}: JsxSite): Promise<(Original & { isUnedited?: boolean }) | undefined> {
  if (debugSource) return originalOfDebugSource(debugSource);
  for (const frame of parseStack(stack?.stack).slice(1, 5)) {
    if (/react.stack.bottom.frame/.test(frame.function ?? "")) break;
    const original = await originalOf(frame);
    if (!original || original.library) continue;
    if (doubt !== "edited" || !viteBase()) return original;
    const text = (await loadCurrentScript(frame.url.split("?")[0]!))?.map?.sourcesContent?.[0] ?? undefined;
    // A hot update also runs the files again that import the edited one.
    return { ...original, text, isUnedited: text === original.text };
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
  const isOnlyTag = text.match(/<[a-z]/gi)?.length === 1;
  if (doubt === "reused" && isOnlyTag) return at("exact");
  const winner = clearWinner(roots);
  if (winner)
    return at(roots.length === 1 || (winner === here && doubt === "reused") ? "exact" : "heuristic", winner);
  // Its tag may have another name than the element, as one that is imported or chosen in a variable has.
  return at(doubt === "reused" ? "heuristic" : "stale");
}
