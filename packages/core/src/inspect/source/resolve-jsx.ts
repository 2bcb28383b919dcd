import type { Source } from "@showtell/format";
import { clearWinner, findTags } from "./find-tag";
import type { Origin } from "./locate";
import { originalOf, type Original } from "./original";
import { parseStack } from "./parse-stack";
import type { JsxSite } from "./react";
import type { Shape } from "./shape";

/** Whatever comes before JSX that is a value of its own, rather than another element's child. */
const EXPRESSION_START = /(?:return|=>|[?:=,[]|&&|\|\|)[\s(]*$/;

/** The first site in the app's own code gives the line; a library's inner components are left out of the chain. */
export async function resolveJsxSites(sites: JsxSite[], shape: Shape): Promise<Origin> {
  const places = await Promise.all(sites.map(placeOf));
  const isApps = (index: number): boolean => places[index] !== undefined || !hasPosition(sites[index]!);
  const components = sites.flatMap(({ name }, index) =>
    name && (isApps(index) || isApps(index - 1)) ? name : [],
  );

  const index = places.findIndex(Boolean);
  const source =
    index < 0 ? undefined : judge(places[index]!, sites[index]!, index === 0 ? shape : undefined);
  return { components: components.reverse(), source };
}

function hasPosition({ stack, debugSource }: JsxSite): boolean {
  return Boolean(stack ?? debugSource);
}

/** The first app frame within the render that created the element. */
async function placeOf({ stack }: JsxSite): Promise<Original | undefined> {
  for (const frame of parseStack(stack?.stack).slice(1, 5)) {
    if (/react.stack.bottom.frame/.test(frame.function ?? "")) break;
    const original = await originalOf(frame);
    if (original && !original.library) return original;
  }
  return undefined;
}

/** Checks a position against the source text, so that no line is called exact unless the tag is really there. */
function judge({ file, line, column, text }: Original, { doubt }: JsxSite, shape?: Shape): Source {
  const at = (confidence: Source["confidence"], place = { line, column }): Source => ({
    file,
    line: place.line,
    column: place.column,
    confidence,
  });
  if (!shape) return at(doubt === "edited" ? "stale" : "owner");
  if (!text) return at(doubt ? "stale" : "heuristic");

  const tags = findTags(text, shape);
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
  return at(here && doubt === "reused" ? "heuristic" : "stale");
}
