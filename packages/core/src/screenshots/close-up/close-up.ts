import type { Box } from "@showtell/format";
import { intersect, viewportBox } from "../../platform/boxes";
import { boxOf, parentOf, WIDGET_TAG } from "../../platform/dom";
import { withOwnWindow } from "../../platform/own-fetch";
import { encode, type Frame } from "../frame";
import { fontFacesFor, withFilesEmbedded } from "./embed";
import { maskedCopy, type CopyContext } from "./masked-copy";

/** Where a copy lies is for the picture to say, and not for the layout that it was taken from. */
const IN_PLACE = {
  position: "absolute",
  inset: "auto",
  margin: "0",
  translate: "none",
  boxSizing: "border-box",
};

/**
 * One element as the browser itself draws it, on its background. Undefined, or a rejection, where that cannot be done
 * truly, and the painter's picture is the better one.
 */
export async function drawCloseUp(element: Element, context: CopyContext): Promise<Frame | undefined> {
  const viewport = viewportBox();
  const box = boxOf(element);
  const backgrounds = plainBackgroundsOf(element);
  if (
    !backgrounds ||
    !isUncovered(element, box) ||
    /^(?:inline$|table-)/.test(getComputedStyle(element).display)
  )
    return undefined;
  const copy = await maskedCopy(element, context);
  if (!copy) return undefined;
  const { x, y, width, height } = element.getBoundingClientRect();
  Object.assign(copy.style, IN_PLACE, {
    left: `${x}px`,
    top: `${y}px`,
    width: `${width}px`,
    height: `${height}px`,
  });
  const image = await toImage(copy, viewport);

  const density = Math.min(devicePixelRatio, 2);
  const size = { width: viewport.width * density, height: viewport.height * density };
  const canvas = Object.assign(document.createElement("canvas"), size);
  const pen = canvas.getContext("2d")!;
  for (const color of backgrounds) {
    pen.fillStyle = color;
    pen.fillRect(0, 0, size.width, size.height);
  }
  pen.drawImage(image, 0, 0, size.width, size.height);
  // Throws in a browser that counts such an image as foreign.
  pen.getImageData(0, 0, 1, 1);
  return { encode: (area) => encode({ image: canvas, ...size, viewport, hidden: [] }, area), close() {} };
}

/** The colours behind it, from the back. Undefined if anything around it changes how it looks. */
function plainBackgroundsOf(element: Element): string[] | undefined {
  if (element.ownerDocument !== document || getComputedStyle(element).transform !== "none") return undefined;
  const colors: string[] = [];
  for (let parent = parentOf(element); parent; parent = parentOf(parent)) {
    const { backgroundColor, backgroundImage, opacity } = getComputedStyle(parent);
    if (backgroundImage !== "none" || opacity !== "1") return undefined;
    colors.unshift(backgroundColor);
  }
  const isDark = getComputedStyle(document.documentElement).color === "rgb(255, 255, 255)";
  return [isDark ? "#121212" : "#fff", ...colors];
}

/** Being covered or cut off may be the very thing that is wrong, and a copy would not show it. */
function isUncovered(element: Element, box: Box): boolean {
  const shown = intersect(box, viewportBox());
  if (!shown) return false;
  return [0.08, 0.5, 0.92].every((across) =>
    [0.2, 0.5, 0.8].every((down) => {
      const stack = document.elementsFromPoint(shown.x + shown.width * across, shown.y + shown.height * down);
      return element.contains(stack.find((one) => one.localName !== WIDGET_TAG) ?? null);
    }),
  );
}

async function toImage(copy: HTMLElement, { width, height }: Box): Promise<HTMLImageElement> {
  for (const element of [copy, ...copy.querySelectorAll<HTMLElement>("*")]) {
    if (element.localName === "style") element.textContent = await withFilesEmbedded(element.textContent!);
    for (const name of ["background-image", "mask-image"]) {
      const value = element.style.getPropertyValue(name);
      if (value.includes("url(")) element.style.setProperty(name, await withFilesEmbedded(value));
    }
  }
  const serializer = new XMLSerializer();
  const markup = serializer.serializeToString(copy);
  const fonts = serializer.serializeToString(new Text(await fontFacesFor(markup)));
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"><style>${fonts}</style><foreignObject width="100%" height="100%">${markup}</foreignObject></svg>`;
  const src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  // In our own frame, so that the app does not hear of a CSP that refuses it.
  return withOwnWindow("data:", async (view) => {
    const image = Object.assign(new view.Image(), { src });
    await image.decode();
    return image;
  });
}
