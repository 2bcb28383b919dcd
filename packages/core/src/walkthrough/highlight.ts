import type { Box } from "@showtell/format";
import { adoptStyles, WIDGET_TAG } from "../platform/dom";
import { orUndefined } from "../platform/guard";
import { every, listen } from "../platform/native";
import { stopAll, type Stop } from "../platform/stop";
import { MARK_COLOR, shownBoxOf } from "../remarks/marks";

export interface Highlight {
  show(elements: Element[], text: string, warning?: string): void;
  remove: Stop;
}

const FOLLOW_MS = 100;
const RING_GAP = 4;
const MARGIN = 12;
const STYLES = `
:host { all: initial !important; display: contents !important }
* { box-sizing: border-box; pointer-events: none }
.layer { position: fixed; inset: 0; z-index: 2147483646; width: auto; height: auto; margin: 0; padding: 0; border: 0; background: none; overflow: hidden }
.ring { position: absolute; border: 2px solid ${MARK_COLOR}; border-radius: 6px; box-shadow: 0 0 0 1px #fff, 0 0 0 5px ${MARK_COLOR}40 }
.caption {
  position: absolute; width: max-content; max-width: min(360px, 100% - ${2 * MARGIN}px); padding: 7px 11px;
  border: 1px solid transparent; border-radius: 9px; background: ${MARK_COLOR}; color: #fff; box-shadow: 0 4px 16px #0004;
  font: 500 13px/18px Inter, system-ui, -apple-system, "Segoe UI", sans-serif; overflow-wrap: anywhere;
}
small { display: block; font-size: 12px; font-weight: 400 }
`;

/** Rings around elements, and a caption beside the first. Clicks pass through both. */
export function createHighlight(nonce?: string): Highlight {
  // The widget's tag, which recordings and screenshots leave out.
  const host = document.createElement(WIDGET_TAG);
  const root = host.attachShadow({ mode: "open" });
  const layer = Object.assign(add(root, "layer"), { popover: "manual" });
  const rings = add(layer, "rings");
  const caption = Object.assign(add(layer, "caption"), { role: "status" });
  let marked: { element: Element; ring: HTMLElement }[] = [];
  adoptStyles(root, STYLES, nonce);

  function follow(): void {
    const boxes = marked.map(({ element, ring }) => {
      const box = shownBoxOf(element);
      ring.hidden = !box;
      if (box)
        Object.assign(ring.style, {
          left: `${box.x - RING_GAP}px`,
          top: `${box.y - RING_GAP}px`,
          width: `${box.width + 2 * RING_GAP}px`,
          height: `${box.height + 2 * RING_GAP}px`,
        });
      return box;
    });
    placeCaption(boxes.find(Boolean));
  }

  function placeCaption(box: Box | undefined): void {
    const { offsetWidth: width, offsetHeight: height } = caption;
    const x = box ? box.x - RING_GAP : (layer.offsetWidth - width) / 2;
    const below = box ? box.y + box.height + MARGIN : 0;
    const y = box && below + height + MARGIN > layer.offsetHeight ? box.y - height - MARGIN : below;
    caption.style.left = `${Math.max(MARGIN, Math.min(x, layer.offsetWidth - width - MARGIN))}px`;
    caption.style.top = `${Math.max(MARGIN, y)}px`;
  }

  return {
    show(elements, text, warning) {
      if (!host.isConnected) document.documentElement.append(host);
      // Afresh, to be above a dialog that has opened since.
      orUndefined(() => {
        layer.togglePopover(false);
        layer.showPopover();
      });
      rings.replaceChildren();
      marked = elements.map((element) => ({ element, ring: add(rings, "ring") }));
      caption.textContent = text;
      if (warning)
        caption.append(" ", Object.assign(document.createElement("small"), { textContent: warning }));
      follow();
    },
    remove: stopAll([() => host.remove(), every(FOLLOW_MS, follow), listen(window, "scroll", follow)]),
  };
}

function add(parent: Node, className: string): HTMLElement {
  return parent.appendChild(Object.assign(document.createElement("div"), { className }));
}
