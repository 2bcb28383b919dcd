import { develop, type Review, type Shot } from "@showtell/core/review";
import { button, iconButton, onSingleClick } from "../components/controls";
import type { IconName } from "../components/icons";
import type { Say } from "./labels";
import { h } from "../dom/h";

/** What the review panel lends to each of its tabs. */
export interface TabContext {
  review: Review;
  say: Say;
  /** Makes an edit, announces it, and draws the tab again. `offer` gives a button for what may follow from it. */
  edit(message: string | (() => string), work: () => unknown, offer?: () => HTMLElement | false): void;
  /** Ties a text field to an edit, which is made when the person leaves the field or does anything else. */
  typing(
    commit: (field: HTMLInputElement | HTMLTextAreaElement) => void,
    backUp?: (text: string) => void,
  ): Record<string, (event: never) => void>;
}

export interface Tab {
  count(): number;
  /** Stays in place while the rest is drawn again. */
  header?: HTMLElement;
  draw(): (Node | false)[];
}

const SHOT_KINDS = { before: "shotBefore", after: "shotAfter", element: "shotElement" } as const;
const PAGE_SIZE = 50;
const THUMBNAIL_WIDTH = 240;
const thumbnails = new WeakMap<Blob, HTMLCanvasElement>();

/** The focus returns to the control with the same `key` once the tab has been drawn again. */
export function keyed<Control extends HTMLElement>(key: string, control: Control): Control {
  control.dataset.key = key;
  return control;
}

export function tool(
  key: string,
  name: IconName,
  label: string,
  onclick: () => void,
  enabled = true,
): HTMLElement {
  return keyed(key, Object.assign(iconButton(name, label, onSingleClick(onclick)), { disabled: !enabled }));
}

/** Draws a long list a page at a time, and remembers how far the person has gone. */
export function createPager(
  say: Say,
): <Item>(items: Item[], row: (item: Item, index: number) => HTMLElement, empty: string) => (Node | false)[] {
  let shown = PAGE_SIZE;
  return (items, row, empty) => {
    if (!items.length) return [h("p", { class: "empty" }, empty)];
    const list = h("ol", {}, ...items.slice(0, shown).map(row));
    const caption = (): string => say("showMore", { count: items.length - shown });
    const more = button(caption(), () => {
      const rows = items.slice(shown, shown + PAGE_SIZE).map((item, index) => row(item, shown + index));
      shown += PAGE_SIZE;
      list.append(...rows);
      rows[0]!.querySelector<HTMLElement>("[data-key]")?.focus();
      more.textContent = caption();
      more.hidden = items.length <= shown;
    });
    return [list, items.length > shown && more];
  };
}

export function pictures({ review, say, edit }: TabContext, owner: number, of: string): HTMLElement | false {
  function picture(shot: Shot): HTMLElement {
    const name = say("shotOf", { kind: say(SHOT_KINDS[shot.kind]), name: of });
    const enlarge = (): void => {
      const isLarge = frame.classList.toggle("large");
      view.setAttribute("aria-expanded", String(isLarge));
      view.replaceChildren(isLarge ? paint(shot) : thumbnail(shot));
    };
    const view = h(
      "button",
      { "aria-label": name, title: name, "aria-expanded": "false", onclick: enlarge },
      thumbnail(shot),
    );
    const remove = (): void => edit(say("deleted"), () => review.removeShot(shot));
    const frame = h(
      "div",
      { class: "shot" },
      view,
      tool(`shot ${owner} ${shot.kind}`, "close", say("deleteItem", { name }), remove),
    );
    return frame;
  }

  const shots = review.shotsOf(owner);
  return shots.length > 0 && h("div", { class: "shots" }, ...shots.map(picture));
}

function thumbnail(shot: Shot): HTMLCanvasElement {
  if (!thumbnails.has(shot.image)) thumbnails.set(shot.image, paint(shot, THUMBNAIL_WIDTH));
  return thumbnails.get(shot.image)!;
}

/** On a canvas, since a strict CSP forbids `blob:` images. One that cannot be decoded stays blank. */
function paint(shot: Shot, maxWidth = Infinity): HTMLCanvasElement {
  const canvas = h("canvas", { width: 0, height: 0 });
  develop(shot)
    .then((image) => createImageBitmap(image))
    .then(
      (bitmap) => {
        const scale = Math.min(1, maxWidth / bitmap.width);
        Object.assign(canvas, { width: bitmap.width * scale, height: Math.ceil(bitmap.height * scale) });
        const context = Object.assign(canvas.getContext("2d")!, { imageSmoothingQuality: "high" });
        context.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
        bitmap.close();
      },
      () => {},
    );
  return canvas;
}
