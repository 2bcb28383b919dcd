import { after, fault, tagOf, type Stop } from "@showtell/core/platform";
import type { Inspector } from "@showtell/core/pointing";
import { h, setText } from "../dom/h";
import type { Box } from "./area";

interface Nameplate {
  element: HTMLElement;
  describe(target?: Element): void;
  place(box?: Box): void;
}

const GAP = 6;
/** A pointer that is only passing over an element fetches no source map for it. */
const REST_MS = 60;

/** Names the outlined element by its tag, component and file, and never by its content. */
export function createNameplate(inspector: Inspector): Nameplate {
  const [component, tag, file] = [h("strong"), h("span"), h("span", { class: "file" })];
  const element = h("div", { class: "nameplate", hidden: true }, component, tag, file);
  let described: Element | undefined;
  let cancel: Stop | undefined;

  async function link(target: Element): Promise<void> {
    const { components, source } = await inspector.originOf(target)();
    if (target !== described) return;
    setText(component, components?.at(-1) ?? "");
    setText(
      file,
      source ? [source.file.split("/").slice(-2).join("/"), source.line].filter(Boolean).join(":") : "",
    );
  }

  return {
    element,
    describe(target) {
      described = target;
      cancel?.();
      if (!target) return;
      setText(tag, tagOf(target));
      for (const part of [component, file]) setText(part, "");
      cancel = after(REST_MS, () => link(target).catch(fault));
    },
    place(box) {
      element.hidden = !box;
      if (!box) return;
      const { offsetWidth, offsetHeight } = element;
      const [above, below] = [box.y - offsetHeight - GAP, box.y + box.height + GAP];
      const top = above >= 0 ? above : below + offsetHeight <= innerHeight ? below : box.y + GAP;
      const left = Math.max(GAP, Math.min(box.x, document.documentElement.clientWidth - offsetWidth - GAP));
      element.style.translate = `${left}px ${top}px`;
    },
  };
}
