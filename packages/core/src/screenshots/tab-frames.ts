import type { Box } from "@showtell/format";
import { currentStore } from "../config/store";
import { grow, intersect, viewportBox } from "../platform/boxes";
import { boxOf, matches, tagOf, WIDGET_TAG } from "../platform/dom";
import { orUndefined } from "../platform/guard";
import { listen, sleep, within } from "../platform/native";
import { encode, type encodeOffscreen, type Frame, type FrameSource, type Picture, type Shot } from "./frame";
import { createKeyFrameEncoder } from "./key-frames";
import { createSecretIndex, type IndexContext } from "./secret-index";
import { showsSecretValue } from "./shown-secrets";
import { askWorker } from "../platform/workers";

/** How far the video may trail the page. So soon after a scroll, paint could land beside what it is to hide. */
const LAG_MS = 300;

/** Frames of the tab's own video: exactly what the person saw, with no drawing to do. */
export function createTabFrames(stream: MediaStream, context: IndexContext): FrameSource {
  const video: HTMLVideoElement = Object.assign(document.createElement("video"), {
    muted: true,
    srcObject: stream,
  });
  const playing = video.play().catch(() => {});
  const index = createSecretIndex(context);
  const keyFrames = createKeyFrameEncoder();
  let steadyAt = 0;
  const stopListening = context.page.eachRoot((root) =>
    listen(root, "scroll", () => void (steadyAt = performance.now() + LAG_MS)),
  );

  function instant(): Frame | undefined {
    const secrets = index.current();
    if (!secrets) return undefined;
    const viewport = viewportBox();
    const boxes = [
      ...secrets.elements.flatMap((element) => privateBoxes(element, context)),
      ...secrets.texts.map(contentBox),
    ].filter((box) => box.width && box.height);
    // The words of a remark, which may yet be deleted in review.
    const words = widgetRoot()?.querySelectorAll("textarea,.caption:not([hidden])") ?? [];
    if (boxes.length && performance.now() < steadyAt) return undefined;
    const image = orUndefined(() => new VideoFrame(video));
    if (!image) return undefined;
    const hidden = [...boxes, ...[...words].map((element) => boxOf(element))]
      .filter((box) => intersect(box, viewport))
      .map((box) => grow(box, 2));
    const picture = { image, width: image.displayWidth, height: image.displayHeight, viewport, hidden };
    return {
      encode: (area) =>
        askWorker<typeof encodeOffscreen>("storing", "encodeOffscreen", [picture, area]) ??
        // A key frame holds every pixel, so a crop, or a frame with anything to paint over, has to be drawn.
        (area || hidden.length ? encode(picture, area) : keepWhole({ ...picture, image: image.clone() })),
      close: () => image.close(),
    };
  }

  async function keepWhole(picture: Picture & { image: VideoFrame }): Promise<Shot | null> {
    try {
      return (await keyFrames.encode(picture.image, picture.viewport)) ?? (await encode(picture));
    } finally {
      picture.image.close();
    }
  }

  return {
    instant,
    async fresh() {
      await within(1000, playing);
      await index.catchUp();
      return instant() ?? sleep(LAG_MS).then(index.catchUp).then(instant);
    },
    stop() {
      stopListening();
      index.stop();
      keyFrames.close();
      video.srcObject = null;
    },
  };
}

/** Looking through the whole page is left for when the widget has moved into a dialog. */
function widgetRoot(): ShadowRoot | null | undefined {
  const hosts = [...document.documentElement.children].filter((child) => tagOf(child) === WIDGET_TAG);
  return (
    hosts.find((host) => host.shadowRoot)?.shadowRoot ??
    (currentStore()?.widget && document.querySelector(WIDGET_TAG)?.shadowRoot)
  );
}

function privateBoxes(element: Element, context: IndexContext): Box[] {
  // Content can overflow a region, and one with `display: contents` has no box of its own.
  if (matches(element, context.privacy.regionSelector)) return [boxOf(element), contentBox(element)];
  return showsSecretValue(element, context) ? [boxOf(element)] : [];
}

function contentBox(node: Element | Text): Box {
  const range = node.ownerDocument.createRange();
  range.selectNodeContents(node);
  return boxOf(node.ownerDocument.documentElement, range.getBoundingClientRect());
}
