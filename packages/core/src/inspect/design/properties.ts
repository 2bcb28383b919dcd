import { splitOutside } from "./syntax";

const SIDES = ["top", "right", "bottom", "left"];
const CORNERS = ["top-left", "top-right", "bottom-right", "bottom-left"];

const LONGHANDS: Record<string, string[]> = {
  margin: SIDES.map((side) => `margin-${side}`),
  padding: SIDES.map((side) => `padding-${side}`),
  "border-width": SIDES.map((side) => `border-${side}-width`),
  "border-style": SIDES.map((side) => `border-${side}-style`),
  "border-color": SIDES.map((side) => `border-${side}-color`),
  "border-radius": CORNERS.map((corner) => `border-${corner}-radius`),
  inset: SIDES,
  gap: ["row-gap", "column-gap"],
  overflow: ["overflow-x", "overflow-y"],
  flex: ["flex-grow", "flex-shrink", "flex-basis"],
  "white-space": ["white-space-collapse", "text-wrap-mode"],
};

export const INHERITED =
  /^(?:color|font-.+|line-height|letter-spacing|text-(?:align|transform|wrap-mode)|white-space.*|visibility|cursor|pointer-events)$/;

export function longhandsOf(property: string): string[] {
  return LONGHANDS[property] ?? [property];
}

/** The flow-relative property that sets the same thing on this element, if there is one. */
export function logicalTwinOf(
  longhand: string,
  { writingMode, direction }: CSSStyleDeclaration,
): string | undefined {
  const isVertical = !writingMode.startsWith("horizontal");
  const block = !isVertical
    ? ["top", "bottom"]
    : writingMode.endsWith("rl")
      ? ["right", "left"]
      : ["left", "right"];
  const inline = isVertical ? ["top", "bottom"] : ["left", "right"];
  if (direction === "rtl") inline.reverse();
  const edge = (axis: string[], sides: string[]): string => (sides.includes(axis[0]!) ? "start" : "end");

  const size = /^((?:min-|max-)?)(width|height)$/.exec(longhand);
  if (size) return `${size[1]}${(size[2] === "width") === isVertical ? "block" : "inline"}-size`;
  const words = longhand.split("-");
  const sides = words.filter((word) => SIDES.includes(word));
  const [side] = sides;
  if (!side) return undefined;
  if (sides.length === 2) return `border-${edge(block, sides)}-${edge(inline, sides)}-radius`;
  const flow = block.includes(side) ? `block-${edge(block, sides)}` : `inline-${edge(inline, sides)}`;
  return words.length === 1 ? `inset-${flow}` : longhand.replace(side, flow);
}

/**
 * What a rule writes for a longhand. The browser leaves a shorthand with `var()` unexpanded, so this is the part of it
 * that sets the longhand, or all of its parts when their places do not tell.
 */
export function writtenFor(longhand: string, style: CSSStyleDeclaration): string[] {
  const own = style.getPropertyValue(longhand).trim();
  if (own) return [own];
  for (const shorthand of shorthandsOf(longhand)) {
    const parts = splitOutside(style.getPropertyValue(shorthand), " \n\t/");
    if (parts.length === 0) continue;
    const place = placeIn(shorthand, longhand);
    if (place < 0) return parts;
    return [parts[place] ?? parts[place - 2] ?? parts[0]!];
  }
  return [];
}

function placeIn(shorthand: string, longhand: string): number {
  if (/^border-(?:block|inline)$|^flex$/.test(shorthand)) return -1;
  if (/-(?:block|inline)(?:-(?:color|width|style))?$/.test(shorthand))
    return Number(longhand.includes("-end"));
  return LONGHANDS[shorthand]?.indexOf(longhand) ?? -1;
}

/** Most shorthands are named by leaving words out of the longhand; the names that mean nothing have no value. */
function shorthandsOf(longhand: string): string[] {
  const [first = "", ...words] = longhand.split("-");
  const shortened = words.reduce(
    (names, word) => [...names.map((name) => `${name}-${word}`), ...names],
    [first],
  );
  const listed = Object.keys(LONGHANDS).filter((name) => LONGHANDS[name]!.includes(longhand));
  return [...shortened, ...listed, ...(longhand === "line-height" ? ["font"] : [])];
}
