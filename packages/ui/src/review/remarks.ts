import type { ElementInfo, Intent, Remark } from "@showtell/core/review";
import { nameOf, placeOf } from "./describe";
import { formatTime } from "../components/format";
import { icon } from "../components/icons";
import { h } from "../dom/h";
import { createPager, keyed, pictures, tool, type Tab, type TabContext } from "./controls";

const KINDS = {
  change: "kindChange",
  fix: "kindFix",
  add: "kindAdd",
  remove: "kindRemove",
  keep: "kindKeep",
  question: "kindQuestion",
  note: "kindNote",
} as const;

export function remarksTab(context: TabContext): Tab {
  const { review, say, edit, typing } = context;
  const { remarks } = review;
  const page = createPager(say);

  function kindMenus(remark: Remark): HTMLElement[] {
    return remarks.intentsOf(remark).map((intent, index) => {
      const onchange = (): void =>
        edit(say("changed"), () => remarks.reclassify(remark.id, index, menu.value as Intent["action"]));
      const options = Object.entries(KINDS).map(([value, label]) =>
        h(
          "option",
          { value, selected: value === intent.action },
          [say(label), intent.attribute].filter(Boolean).join(" · "),
        ),
      );
      const menu = h("select", { "aria-label": say("remarkKind"), onchange }, ...options);
      return keyed(`kind ${remark.id} ${index}`, menu);
    });
  }

  function targetMenu(remark: Remark): HTMLElement {
    const { id, elements } = remark;
    const others = remarks
      .targetsFor(remark)
      .filter((target) => elements.length !== 1 || target !== elements[0]);
    const caption = (element: ElementInfo): string =>
      `${nameOf(element)} (${element.components?.at(-1) ?? element.tag})`;
    const onchange = (): void => edit(say("changed"), () => remarks.retarget(id, others[Number(menu.value)]));
    const menu = h(
      "select",
      { class: "target", "aria-label": say("remarkTarget"), onchange },
      elements.length > 0 && h("option", {}, elements.map(caption).join(", ")),
      h("option", { value: -1 }, say("noTarget")),
      ...others.map((element, value) => h("option", { value }, caption(element))),
    );
    return keyed(`target ${id}`, menu);
  }

  function row(remark: Remark, index: number, isLast: boolean): HTMLElement {
    const { id } = remark;
    const name = say("remarkNumber", { number: index + 1 });
    const kinds = h("div", { class: "kinds" }, ...kindMenus(remark));
    const reword = typing(
      (field) => {
        if (!field.value.trim()) return edit(say("deleted"), () => remarks.remove(id));
        remarks.reword(id, field.value);
        const stored = remarks.all().find((other) => other.id === id)!;
        field.value = stored.text;
        kinds.replaceChildren(...kindMenus(stored));
      },
      (text) => remarks.backUp(id, text),
    );
    const places = remark.elements.map(placeOf).filter(Boolean);
    const heading = h(
      "div",
      { class: "line" },
      h("span", { class: "time" }, formatTime(remark.t)),
      h("strong", { class: "what" }, name, icon(remark.via === "spoken" ? "microphone" : "typedValues")),
      tool(`up ${id}`, "up", say("moveUp"), () => edit(say("moved"), () => remarks.move(id, -1)), index > 0),
      tool(
        `down ${id}`,
        "down",
        say("moveDown"),
        () => edit(say("moved"), () => remarks.move(id, 1)),
        !isLast,
      ),
      tool(
        `merge ${id}`,
        "merge",
        say("merge"),
        () => edit(say("merged"), () => remarks.mergeWithNext(id)),
        !isLast,
      ),
      tool(`delete ${id}`, "discard", say("deleteItem", { name }), () =>
        edit(say("deleted"), () => remarks.remove(id)),
      ),
    );
    const body = h(
      "div",
      { class: "remark", role: "group", "aria-label": name },
      heading,
      keyed(`text ${id}`, h("textarea", { rows: 2, "aria-label": name, ...reword }, remark.text)),
      h("div", { class: "menus" }, targetMenu(remark), kinds),
      ...places.map((place) => h("small", {}, place)),
      pictures(context, id, name),
    );
    return h("li", {}, body);
  }

  return {
    count: () => remarks.all().length,
    draw() {
      const all = remarks.all();
      return page(all, (remark, index) => row(remark, index, index === all.length - 1), say("noRemarks"));
    },
  };
}
