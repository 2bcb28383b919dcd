import type { Box } from "@showtell/format";
import type { CaptureContext } from "../../capture/context";
import { FIELDS } from "../../privacy/private-elements";
import { boxOf, matches, WIDGET_TAG, type Root } from "../../tools/dom";
import { orUndefined } from "../../tools/guard";
import { listen, sleep, within } from "../../tools/native";
import { grow, intersect, viewportBox, type Frame, type FrameSource } from "./frame";
import { createSecretFinder, showsSecretValue } from "./shown-secrets";

type Context = Pick<CaptureContext, "page" | "privacy" | "redactor">;

/** How far the video may trail the page. So soon after a scroll, paint could land beside what it is to hide. */
const LAG_MS = 300;

/** Frames of the tab's own video: exactly what the person saw, with no drawing to do. */
export function createTabFrames(stream: MediaStream, context: Context): FrameSource {
  const video: HTMLVideoElement = Object.assign(document.createElement("video"), {
    muted: true,
    srcObject: stream,
  });
  const playing = video.play().catch(() => {});
  const secretsIn = createSecretFinder(context.redactor);
  let steadyAt = 0;
  const stopListening = context.page.eachRoot((root) =>
    listen(root, "scroll", () => void (steadyAt = performance.now() + LAG_MS)),
  );

  function instant(): Frame | undefined {
    const viewport = viewportBox();
    const boxes = context.page
      .roots()
      .flatMap((root) => [...privateBoxes(root, context), ...secretsIn(root).map(contentBox)])
      .filter((box) => box.width && box.height);
    // The words of a remark, which may yet be deleted in review.
    const words =
      document.querySelector(WIDGET_TAG)?.shadowRoot?.querySelectorAll("textarea,.caption:not([hidden])") ??
      [];
    if (boxes.length && performance.now() < steadyAt) return undefined;
    const image = orUndefined(() => new VideoFrame(video));
    if (!image) return undefined;
    return {
      image,
      width: image.displayWidth,
      height: image.displayHeight,
      viewport,
      hidden: [...boxes, ...[...words].map((element) => boxOf(element))]
        .filter((box) => intersect(box, viewport))
        .map((box) => grow(box, 2)),
      close: () => image.close(),
    };
  }

  return {
    instant,
    async fresh() {
      await within(1000, playing);
      return instant() ?? sleep(LAG_MS).then(instant);
    },
    stop() {
      stopListening();
      video.srcObject = null;
    },
  };
}

function privateBoxes(root: Root, context: Context): Box[] {
  const { privacy } = context;
  return [...root.querySelectorAll(`${privacy.regionSelector},${FIELDS}`)].flatMap((element) => {
    // Content can overflow a region, and one with `display: contents` has no box of its own.
    if (matches(element, privacy.regionSelector)) return [boxOf(element), contentBox(element)];
    return showsSecretValue(element, context) ? [boxOf(element)] : [];
  });
}

function contentBox(node: Element | Text): Box {
  const range = node.ownerDocument.createRange();
  range.selectNodeContents(node);
  return boxOf(node.ownerDocument.documentElement, range.getBoundingClientRect());
}
