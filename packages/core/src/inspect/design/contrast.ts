import type { ElementInfo } from "@showtell/format";
import { isVisible, matches, read, rootOf, tagOf, WIDGET_TAG } from "../../platform/dom";
import { parseColor, toHex, type Color } from "./color";
import { lineageOf } from "./tree";

type Styles = (property: string) => string;

const CLEAR: Color = [0, 0, 0, 0];
const WHITE: Color = [1, 1, 1, 1];
const LARGE_PX = 24;
const LARGE_BOLD_PX = 18.66;
const MAX_DESCENDANTS = 30;
const TEXT_FIELDS =
  "textarea,select,input:not([type=checkbox],[type=radio],[type=range],[type=color],[type=image])";
/** What `info.styles` means by leaving these out. */
const UNSAID: Record<string, string> = {
  "background-color": "transparent",
  "background-image": "none",
  opacity: "1",
};

/** The contrast of the element's text, when it is known to fail WCAG AA, which exempts disabled controls. */
export function failingContrast(element: Element, info: ElementInfo): ElementInfo["contrast"] {
  const holder = info.disabled ? undefined : textHolderOf(element);
  if (!holder) return undefined;
  const stylesOf = (each: Element): Styles => {
    const now = getComputedStyle(each);
    const then = each === element ? { ...UNSAID, ...info.styles } : {};
    return (property) => then[property] ?? now.getPropertyValue(property);
  };
  // What the holder inherits is only known as it is now.
  if (holder !== element && getComputedStyle(element).color !== info.styles.color) return undefined;
  const colors = paint(holder, stylesOf);
  if (!colors) return undefined;

  const styles = stylesOf(holder);
  const isLarge =
    parseFloat(styles("font-size")) >= (Number(styles("font-weight")) >= 700 ? LARGE_BOLD_PX : LARGE_PX);
  const required = isLarge ? 3 : 4.5;
  const levels = colors.map((color) => luminance(color) + 0.05);
  const ratio = Math.max(...levels) / Math.min(...levels);
  if (ratio >= required) return undefined;
  // Rounded down, so that a failure never reads as 4.5.
  return {
    ratio: Math.floor(ratio * 100) / 100,
    required,
    text: toHex(colors[0]),
    background: toHex(colors[1]),
  };
}

/** The element itself, or the one descendant that holds all its text, as a button's label often does. */
function textHolderOf(element: Element): Element | undefined {
  if (hasOwnText(element)) return element;
  const descendants = Element.prototype.querySelectorAll.call(element, "*");
  if (descendants.length > MAX_DESCENDANTS) return undefined;
  const holders = [...descendants].filter((each) => hasOwnText(each) && isVisible(each));
  return holders.length === 1 ? holders[0] : undefined;
}

function hasOwnText(element: Element): boolean {
  // SVG text is painted with `fill`.
  if (matches(element, "svg *")) return false;
  if (matches(element, TEXT_FIELDS)) return (element as HTMLInputElement).value !== "";
  return [...read(element, "childNodes")].some(
    (node) => node.nodeType === Node.TEXT_NODE && node.nodeValue?.trim(),
  );
}

/** The colours that reach the screen on the text and beside it, or undefined when they cannot be known. */
function paint(
  holder: Element,
  stylesOf: (element: Element) => Styles,
): [text: Color, background: Color] | undefined {
  const own = stylesOf(holder);
  const fill = getComputedStyle(holder).getPropertyValue("-webkit-text-fill-color");
  let text = parseColor(own("color"));
  if (!text?.[3] || fill !== getComputedStyle(holder).color || isSet(own("text-shadow"))) return undefined;
  let background = CLEAR;
  const lineage = lineageOf(holder);
  const strangers = strangersBehind(holder, lineage);
  for (const element of lineage) {
    const styles = stylesOf(element);
    if (isSet(styles("filter")) || isSet(styles("mix-blend-mode"))) return undefined;
    const color = styles("display") === "contents" ? CLEAR : parseColor(styles("background-color"));
    if (background[3] < 1 && (!color || isSet(styles("background-image")) || strangers(element)))
      return undefined;
    const opacity = Number(styles("opacity") || 1);
    text = fade(over(text, color ?? CLEAR), opacity);
    background = fade(over(background, color ?? CLEAR), opacity);
  }
  if (background[3] < 1 && (!isOnWhite(holder) || strangers(undefined))) return undefined;
  return [over(text, WHITE), over(background, WHITE)];
}

/** Tells whether anything but its ancestors is painted between the text and an ancestor's background, or the page's. */
function strangersBehind(holder: Element, lineage: Element[]): (ancestor: Element | undefined) => boolean {
  const { x, y, width, height } = Element.prototype.getBoundingClientRect.call(holder);
  const stack = holder.isConnected ? rootOf(holder).elementsFromPoint(x + width / 2, y + height / 2) : [];
  const start = stack.indexOf(holder);
  return (ancestor) => {
    if (ancestor && hasCover(ancestor)) return true;
    // Out of view, nothing can be asked; but only what is out of the flow usually lies over something else.
    if (start < 0) {
      const inner = ancestor ? lineage.slice(0, lineage.indexOf(ancestor)) : lineage;
      return inner.some((each) => /absolute|fixed/.test(getComputedStyle(each).position));
    }
    const between = stack.slice(start, ancestor ? Math.max(start, stack.indexOf(ancestor)) : undefined);
    return between.some((each) => !lineage.includes(each) && paints(each));
  };
}

function hasCover(element: Element): boolean {
  return ["::before", "::after"].some((pseudo) => {
    const style = getComputedStyle(element, pseudo);
    const isTall = parseFloat(style.height) >= read(element, "clientHeight") / 2;
    return isSet(style.content) && style.position === "absolute" && isTall && hasBackground(style);
  });
}

function paints(element: Element): boolean {
  const tag = tagOf(element);
  return (
    tag !== WIDGET_TAG &&
    (/^(?:img|video|canvas|svg|iframe)$/.test(tag) || hasBackground(getComputedStyle(element)))
  );
}

function hasBackground({ backgroundImage, backgroundColor }: CSSStyleDeclaration): boolean {
  return isSet(backgroundImage) || parseColor(backgroundColor)?.[3] !== 0;
}

/** Behind a frame is its parent, and the dark page differs between browsers. */
function isOnWhite(element: Element): boolean {
  if (!element.isConnected || element.ownerDocument !== document) return false;
  const { colorScheme } = getComputedStyle(document.documentElement);
  const schemes = isSet(colorScheme)
    ? colorScheme
    : (document.querySelector<HTMLMetaElement>("meta[name=color-scheme]")?.content ?? "");
  return (
    !schemes.includes("dark") ||
    (schemes.includes("light") && !matchMedia("(prefers-color-scheme: dark)").matches)
  );
}

function isSet(value: string): boolean {
  return !/^(?:none|normal|)$/.test(value);
}

function over(top: Color, bottom: Color): Color {
  const showing = bottom[3] * (1 - top[3]);
  const alpha = bottom[3] === 1 ? 1 : top[3] + showing;
  const mix = (channel: 0 | 1 | 2): number =>
    alpha && (top[channel] * top[3] + bottom[channel] * showing) / alpha;
  return [mix(0), mix(1), mix(2), alpha];
}

function fade([red, green, blue, alpha]: Color, opacity: number): Color {
  return [red, green, blue, alpha * opacity];
}

function luminance([red, green, blue]: Color): number {
  const linear = (channel: number): number =>
    channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4;
  return 0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue);
}
