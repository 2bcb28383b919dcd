/** sRGB channels and alpha, each from 0 to 1. */
export type Color = [red: number, green: number, blue: number, alpha: number];

const NEEDS_AN_ELEMENT = /currentcolor|light-dark\(|var\(/i;
let context: CanvasRenderingContext2D | null | undefined;

/** Any notation that the browser knows. A canvas converts it, so nothing is added to the page. */
export function parseColor(text: string): Color | undefined {
  if (NEEDS_AN_ELEMENT.test(text) || !CSS.supports("color", text)) return undefined;
  context ??= document.createElement("canvas").getContext("2d");
  if (!context) return undefined;
  // A canvas keeps its last style when it refuses a new one, and a gradient is never mistaken for an answer.
  context.fillStyle = context.createLinearGradient(0, 0, 0, 0);
  context.fillStyle = `color-mix(in srgb, ${text}, ${text})`;
  const converted: unknown = context.fillStyle;
  if (typeof converted !== "string") return undefined;
  const [red = 0, green = 0, blue = 0, alpha = 1] = channelsOf(converted).map((channel) =>
    Math.min(1, Math.max(0, channel || 0)),
  );
  return [red, green, blue, alpha];
}

/** Firefox answers in hex or `rgba()`, and the others in `color(srgb)`. */
function channelsOf(color: string): number[] {
  if (color.startsWith("#"))
    return [1, 3, 5].map((start) => parseInt(color.slice(start, start + 2), 16) / 255);
  const numbers = color
    .replace(/^color\(srgb |^rgba?\(|\)$/g, "")
    .split(/[ ,/]+/)
    .map(Number);
  return color.startsWith("rgb") ? numbers.map((value, index) => (index < 3 ? value / 255 : value)) : numbers;
}

/** Themes often keep bare channels, such as `222 47% 11%`, to add an alpha later. */
export function parseThemeColor(text: string): Color | undefined {
  const isBare = /^[\d.]+(?:deg)?(?:[ ,]+[\d.]+%?){2}$/.test(text);
  return parseColor(isBare ? `${text.endsWith("%") ? "hsl" : "rgb"}(${text})` : text);
}

/** The largest difference in any channel, in steps of 1/255. */
export function colorDistance(one: Color, other: Color): number {
  return 255 * Math.max(...one.map((channel, index) => Math.abs(channel - other[index]!)));
}

export function toHex([red, green, blue]: Color): string {
  const digits = [red, green, blue].map((channel) =>
    Math.round(channel * 255)
      .toString(16)
      .padStart(2, "0"),
  );
  return `#${digits.join("")}`;
}
