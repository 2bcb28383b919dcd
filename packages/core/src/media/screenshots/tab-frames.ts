import type { Box } from "@showtell/format";
import type { Page } from "../../capture/page";
import { valueOf } from "../../privacy/guard-fields";
import { FIELDS, type PrivateElements } from "../../privacy/private-elements";
import { boxOf, matches } from "../../tools/dom";
import { orUndefined } from "../../tools/guard";
import { within } from "../../tools/native";
import { grow, intersect, viewportBox, type Frame, type FrameSource } from "./frame";

/** Frames of the tab's own video: exactly what the person saw, for a tenth of a millisecond each. */
export function createTabFrames(stream: MediaStream, page: Page, privacy: PrivateElements): FrameSource {
  const video: HTMLVideoElement = Object.assign(document.createElement("video"), {
    muted: true,
    srcObject: stream,
  });
  const playing = video.play().catch(() => {});

  function instant(): Frame | undefined {
    const image = orUndefined(() => new VideoFrame(video));
    if (!image) return undefined;
    return {
      image,
      width: image.displayWidth,
      height: image.displayHeight,
      viewport: viewportBox(),
      hidden: privateBoxes(page, privacy),
      close: () => image.close(),
    };
  }

  return {
    instant,
    fresh: () => within(1000, playing).then(instant),
    stop: () => void (video.srcObject = null),
  };
}

function privateBoxes(page: Page, privacy: PrivateElements): Box[] {
  const viewport = viewportBox();
  const boxes: Box[] = [];
  for (const root of page.roots()) {
    for (const element of root.querySelectorAll(`${privacy.regionSelector},${FIELDS}`)) {
      const isRegion = matches(element, privacy.regionSelector);
      if (!isRegion && !(privacy.isMasked(element) && valueOf(element))) continue;
      boxes.push(boxOf(element));
      if (!isRegion) continue;
      // Content can overflow a region, and one with `display: contents` has no box of its own.
      const content = element.ownerDocument.createRange();
      content.selectNodeContents(element);
      boxes.push(boxOf(element, content.getBoundingClientRect()));
    }
  }
  return boxes.filter((box) => intersect(box, viewport)).map((box) => grow(box, 2));
}
