import type { Box } from "@showtell/format";
import type { PageContext } from "../../context/context";
import { renderedChildren } from "../../inspect/text";
import { grow, intersect, viewportBox } from "../../platform/boxes";
import { boxOf, isElement, isTag, matches, read, tagOf, WIDGET_TAG } from "../../platform/dom";
import { orUndefined } from "../../platform/guard";
import { nextTask } from "../../platform/pace";
import { FIELDS } from "../../privacy/private-elements";
import type { Pin } from "../../remarks/remarks";
import { encode, HIDDEN_COLOR, type Frame, type Shot } from "../frame";
import { showsSecretValue } from "../shown-secrets";
import { drawBackdrop, drawBox, fill, type Pen } from "./box";
import { CONTROLS, drawControl } from "./controls";
import { drawDecoration } from "./decoration";
import { drawPicture } from "./picture";
import { drawPins } from "./pins";
import { drawText, forgetFont } from "./text";
import { drawVector } from "./vector";

type Context = Pick<PageContext, "privacy" | "redactor">;

/** What an element inherits from those around it. */
interface Scope {
  clip: Box;
  opacity: number;
  /** Positioned elements, drawn after the rest of their stacking context. */
  raised: { z: number; element: Element; scope: Scope }[];
}

type Paint = <Result>(scope: Omit<Scope, "raised">, draw: () => Result) => Result;

const SLICE_MS = 8;
const REPLACED = `${CONTROLS},svg,img,canvas,video,audio,embed,object,iframe`;
const TIME_BUDGET_MS = 600;
/** After this many siblings in a row below the viewport, the rest of a list is taken to be there too. */
const MAX_BELOW = 30;

/**
 * Paints what is in the viewport onto a canvas, a few milliseconds at a time. Unlike an SVG snapshot this makes no
 * request, needs nothing from the CSP, uses the page's fonts, and never copies private content anywhere.
 */
export async function drawViewport(
  context: Context,
  pins: Pin[],
  isCancelled: () => boolean,
): Promise<Frame | undefined> {
  const viewport = viewportBox();
  const density = Math.min(devicePixelRatio, 2);
  const canvas = document.createElement("canvas");
  canvas.width = viewport.width * density;
  canvas.height = viewport.height * density;
  const pen = canvas.getContext("2d", { alpha: false })!;
  pen.scale(density, density);

  const paint = createPainter(pen);
  const work = drawDocument(pen, paint, context, document, viewport);
  for (let spent = 0, done = false; !done; spent += SLICE_MS) {
    if (isCancelled()) return undefined;
    if (spent > TIME_BUDGET_MS) throw new Error("the page is too large to draw in time");
    const sliceEnd = performance.now() + SLICE_MS;
    while (!done && performance.now() < sliceEnd) done = work.next().done ?? false;
    if (!done) await nextTask();
  }
  paint({ clip: viewport, opacity: 1 }, () => drawPins(pen, pins));
  const picture = { image: canvas, width: canvas.width, height: canvas.height, viewport, hidden: [] };
  // The view after one action often serves as the view before the next.
  let whole: Promise<Shot | null> | undefined;
  return { encode: (area) => (area ? encode(picture, area) : (whole ??= encode(picture))), close() {} };
}

/** Draws within a clip. Setting one also resets the font, so it is kept for as long as it stays the same. */
function createPainter(pen: Pen): Paint {
  let applied: Box | undefined;
  return ({ clip, opacity }, draw) => {
    if (applied !== clip) {
      applied = clip;
      pen.restore();
      pen.save();
      forgetFont(pen);
      pen.beginPath();
      pen.rect(clip.x, clip.y, clip.width, clip.height);
      pen.clip();
    }
    pen.globalAlpha = opacity;
    return draw();
  };
}

function* drawDocument(pen: Pen, paint: Paint, context: Context, page: Document, clip: Box): Generator<void> {
  const root = page.documentElement;
  const isDark = getComputedStyle(root).color === "rgb(255, 255, 255)";
  const everywhere = { clip, opacity: 1 };
  paint(everywhere, () => {
    if (page === document) fill(pen, clip, isDark ? "#121212" : "#fff");
    for (const element of [page.body, root])
      if (element) fill(pen, clip, getComputedStyle(element).backgroundColor);
  });
  const topLayer = [":modal", ":popover-open"].flatMap(
    (state) => orUndefined(() => [...page.querySelectorAll(state)]) ?? [],
  );

  function* drawStack(element: Element, { clip, opacity }: Omit<Scope, "raised">): Generator<void> {
    const scope: Scope = { clip, opacity, raised: [] };
    yield* drawElement(element, scope, true);
    for (const item of scope.raised.sort((a, b) => a.z - b.z)) yield* drawStack(item.element, item.scope);
  }

  function* drawElement(
    element: Element,
    outer: Scope,
    isStackRoot = false,
  ): Generator<void, Box | undefined> {
    yield;
    const style = getComputedStyle(element);
    if (style.display === "none" || tagOf(element) === WIDGET_TAG) return undefined;
    if (!isStackRoot && topLayer.includes(element)) return undefined;
    const box = boxOf(element);
    const isFixed = style.position === "fixed";
    const scope = {
      ...outer,
      clip: isFixed ? clip : outer.clip,
      opacity: outer.opacity * Number(style.opacity),
    };
    if (
      !scope.opacity ||
      (box.width && box.height && !intersect(grow(box, 200), scope.clip) && !isPage(element))
    )
      return box;
    if (
      !isStackRoot &&
      (isFixed || (style.position !== "static" && (style.position !== "relative" || style.zIndex !== "auto")))
    ) {
      outer.raised.push({ z: Number(style.zIndex) || 0, element, scope: outer });
      return undefined;
    }

    const clips = style.overflow !== "visible" && !isPage(element) && style.display !== "inline";
    const inside = clips ? intersect(box, scope.clip) : scope.clip;
    const isComplete =
      style.visibility === "visible" && paint(scope, () => drawOwn(element, style, box, scope.clip));
    if (isComplete || !inside || isRegion(element)) return box;
    if (isTag(element, "iframe") && element.contentDocument?.documentElement) {
      yield* drawDocument(pen, paint, context, element.contentDocument, inside);
    } else yield* drawChildren(element, style, { ...scope, clip: inside });
    return box;
  }

  function* drawChildren(element: Element, style: CSSStyleDeclaration, scope: Scope): Generator<void> {
    let below = 0;
    for (const child of renderedChildren(element)) {
      if (isElement(child)) {
        if (isTag(element, "details") && !element.open && tagOf(child) !== "summary") continue;
        const box = yield* drawElement(child, scope);
        below = box && box.y > scope.clip.y + scope.clip.height ? below + 1 : 0;
        if (below > MAX_BELOW && !isPage(element)) return;
      } else if (
        child.nodeType === Node.TEXT_NODE &&
        style.visibility === "visible" &&
        child.nodeValue!.trim()
      ) {
        paint(scope, () => drawText(pen, child as Text, style, scope.clip, context.redactor));
      }
    }
  }

  /** Nothing inside a region is visited, so only an element that is drawn out of turn must look at those around it. */
  function isRegion(element: Element): boolean {
    return (
      matches(element, context.privacy.regionSelector) ||
      ((element === root || topLayer.includes(element)) && context.privacy.inRegion(element))
    );
  }

  /** Says whether the element's content is drawn too. */
  function drawOwn(element: Element, style: CSSStyleDeclaration, box: Box, clip: Box): boolean {
    const isField = matches(element, FIELDS);
    if (isRegion(element) || (isField && showsSecretValue(element, context))) {
      fill(pen, box, HIDDEN_COLOR);
      return true;
    }
    drawBox(pen, element, style, box);
    const isReplaced = matches(element, REPLACED);
    if (!isReplaced) drawDecoration(pen, element, style, box);
    if (!isReplaced || (isTag(element, "iframe") && element.contentDocument)) return false;
    pen.save();
    if (matches(element, CONTROLS)) drawControl(pen, element, style, box, context.redactor);
    else if (tagOf(element) === "svg") drawVector(pen, element, context);
    else drawPicture(pen, element, style, box, intersect(box, clip) ?? box);
    pen.restore();
    forgetFont(pen);
    return true;
  }

  yield* drawStack(root, everywhere);
  for (const element of topLayer.filter((one) => tagOf(one) !== WIDGET_TAG)) {
    paint(everywhere, () => drawBackdrop(pen, element, clip));
    yield* drawStack(element, everywhere);
  }
}

function isPage(element: Element): boolean {
  return /^(?:html|body)$/.test(read(element, "localName"));
}
