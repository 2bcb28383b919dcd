import { isProblem, type Remark, type SessionEvent } from "@showtell/core/review";
import { button } from "../components/controls";
import { describeEvent, placeOf } from "./describe";
import { formatTime } from "../components/format";
import { h } from "../dom/h";
import { createPager, pictures, tool, type Tab, type TabContext } from "./controls";
import { removeTextButton, typedIn } from "./remove-text";

export function stepsTab(context: TabContext): Tab {
  const { review, say, edit } = context;
  const page = createPager(say);
  const removeHistory = button(say("deleteHistory"), () => edit(say("deleted"), review.removeHistory));
  return {
    count: () => review.steps().length,
    draw: () => [
      review.events().some(review.isBeforeRecord) && removeHistory,
      ...page(review.steps(), (step) => eventRow(context, step, true), say("noSteps")),
    ],
  };
}

export function eventsTab(context: TabContext, redraw: () => void): Tab {
  const { review, say, edit } = context;
  let page = createPager(say);
  let found: SessionEvent[] = [];
  let firstDeleted: SessionEvent | undefined;

  function oninput(): void {
    page = createPager(say);
    firstDeleted = undefined;
    redraw();
  }

  const search = h("input", {
    type: "search",
    "aria-label": say("search"),
    placeholder: say("search"),
    oninput,
  });
  const removeAll = button("", () => {
    firstDeleted = found[0];
    edit(say("deleted"), () => review.removeEvents(found, search.value));
  });
  const removeText = removeTextButton(context, () => review.removeText(search.value, firstDeleted));
  return {
    header: h("div", { class: "search" }, search, removeAll, removeText),
    count: () => review.events().length,
    draw() {
      found = review.events(search.value);
      const hits = [...review.remarksKeeping(search.value), ...found];
      removeText.hidden = !search.value.trim();
      removeAll.hidden = removeText.hidden || !hits.length;
      removeAll.textContent = say("deleteFound", { count: hits.length });
      return page(
        hits,
        (hit) => ("type" in hit ? eventRow(context, hit, false) : keptTextRow(context, hit)),
        say("noEvents"),
      );
    },
  };
}

function keptTextRow({ review, say }: TabContext, remark: Remark): HTMLElement {
  const name = say("remarkNumber", { number: review.remarks.all().indexOf(remark) + 1 });
  const what = h("span", { class: "what" }, say("keptWithRemark", { name }));
  return h(
    "li",
    {},
    h("div", { class: "line kept" }, h("span", { class: "time" }, formatTime(remark.t)), what),
  );
}

function eventRow(context: TabContext, event: SessionEvent, inFull: boolean): HTMLElement {
  const { review, say, edit } = context;
  const [kind, text] = describeEvent(event, say);
  const name = `${kind} ${text}`.trim();
  const place = inFull && "element" in event && event.element && placeOf(event.element);
  const typed = typedIn(event);
  const remove = (): void =>
    edit(
      say("deleted"),
      () => review.removeEvents([event]),
      () => typed !== "" && removeTextButton(context, () => review.removeText(typed, event)),
    );
  return h(
    "li",
    {},
    h(
      "div",
      { class: "line" },
      h("span", { class: "time" }, review.isBeforeRecord(event) ? say("beforeRecord") : formatTime(event.t)),
      h(
        "span",
        { class: "what", title: text },
        h("strong", { class: isProblem(event) && "problem" }, kind),
        ` ${text}`,
      ),
      tool(`delete ${event.id}`, "discard", say("deleteItem", { name }), remove),
    ),
    inFull && h("div", { class: "more" }, place && h("small", {}, place), pictures(context, event.id, name)),
  );
}
