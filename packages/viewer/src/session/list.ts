import { clock, type Wording } from "@showtell/analysis";
import { fill, h, styled } from "../parts/dom";
import { inline } from "../parts/prose";
import { cellsOf, type Row } from "./rows";

/** The same as the height of `.row`. */
const ROW_PIXELS = 36;
const SPARE_ROWS = 6;

interface ListState {
  rows: Row[];
  selected: number;
  /** The last row that has happened; those after it are dimmed. */
  reached: number;
}

interface List {
  element: HTMLElement;
  show(state: ListState): void;
  reveal(index: number): void;
}

/** Only the rows in view are in the DOM. */
export function virtualList(wording: Wording, select: (row: Row) => void): List {
  let state: ListState = { rows: [], selected: -1, reached: -1 };
  let nodes = new Map<number, HTMLElement>();
  const content = h("div");
  const element = h(
    "div",
    { class: "list", role: "listbox", tabindex: 0, "aria-label": "Rows", onscroll: render },
    content,
  );
  new ResizeObserver(render).observe(element);

  function build(index: number): HTMLElement {
    const row = state.rows[index]!;
    const { tag, text, verbatim, aside } = cellsOf(row, wording);
    const node = h(
      "div",
      {
        class: "row",
        id: `row-${index}`,
        role: "option",
        "aria-posinset": index + 1,
        "aria-setsize": state.rows.length,
        onclick: () => select(row),
      },
      h("span", { class: "time" }, clock(row.t)),
      h("span", { class: `tag ${row.tone ?? ""}` }, tag),
      h("span", { class: "text" }, ...(verbatim ? [text] : inline(text))),
      aside && h("span", { class: "aside" }, aside),
    );
    return styled(node, { top: `${index * ROW_PIXELS}px` });
  }

  function render(): void {
    const { scrollTop, clientHeight } = element;
    const first = Math.max(0, Math.floor(scrollTop / ROW_PIXELS) - SPARE_ROWS);
    const end = Math.min(state.rows.length, Math.ceil((scrollTop + clientHeight) / ROW_PIXELS) + SPARE_ROWS);
    const visible = new Map<number, HTMLElement>();
    for (let index = first; index < end; index++) {
      const node = nodes.get(index) ?? build(index);
      node.setAttribute("aria-selected", String(index === state.selected));
      node.classList.toggle("now", index === state.reached);
      node.classList.toggle("later", index > state.reached);
      visible.set(index, node);
    }
    const isSame =
      visible.size === content.childElementCount && [...visible.keys()].every((key) => nodes.has(key));
    if (!isSame) fill(content, ...visible.values());
    nodes = visible;
    if (visible.has(state.selected)) element.setAttribute("aria-activedescendant", `row-${state.selected}`);
    else element.removeAttribute("aria-activedescendant");
  }

  return {
    element,
    show(next) {
      if (next.rows !== state.rows) {
        nodes.clear();
        element.hidden = !next.rows.length;
        styled(content, { height: `${next.rows.length * ROW_PIXELS}px` });
      }
      state = next;
      render();
    },
    reveal(index) {
      const top = Math.max(0, index) * ROW_PIXELS;
      const { scrollTop, clientHeight } = element;
      if (top < scrollTop || top + ROW_PIXELS > scrollTop + clientHeight)
        element.scrollTop = top - clientHeight / 2;
      render();
    },
  };
}
