import type { MediaLabels } from "@showtell/core/recording";
import { icon } from "../components/icons";
import type { Say } from "../components/labels";
import { h } from "../dom/h";

const ICONS = {
  tabAudio: "M2.5 6v4h2.5l3.5 3V3L5 6zM11 5.5a3.5 3.5 0 0 1 0 5",
  timelapse: "M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2zM8 5v3l2 1.5",
  companion: "M5 5V2.5h9V9h-3M2 5h9v8.5H2zM2 7.5h9",
};

export function mediaIcon(name: keyof typeof ICONS | "camera"): SVGElement {
  if (name === "camera") return icon(name);
  const svg = icon("screen");
  svg.firstElementChild!.setAttribute("d", ICONS[name]);
  return svg;
}

/** The camera as in a mirror. It is hidden while it has no stream. */
export function createMirror(say: Say<MediaLabels>): {
  element: HTMLElement;
  show(stream?: MediaStream): void;
} {
  const element = h("video", {
    class: "mirror",
    playsinline: true,
    hidden: true,
    "aria-label": say("cameraPreview"),
  });
  element.muted = true;
  return {
    element,
    show(stream) {
      if (element.srcObject === (stream ?? null)) return;
      element.srcObject = stream ?? null;
      element.hidden = !stream;
      // The next stream interrupts this, which is no fault.
      if (stream) element.play().catch(() => {});
    },
  };
}
