import { isProblem, type SessionEvent } from "@showtell/core/review";
import { button } from "../components/controls";
import { describeEvent, placeOf } from "../components/describe";
import { formatTime } from "../components/format";
import { h } from "../dom/h";
import { createPager, pictures, tool, type Tab, type TabContext } from "./controls";

export function stepsTab(context: TabContext): Tab {
  const { review, say } = context;
  const page = createPager(say);
  return {
    count: () => review.steps().length,
    draw: () => page(review.steps(), (step) => eventRow(context, step, true), say("noSteps")),
  };
}

export function eventsTab(context: TabContext, redraw: () => void): Tab {
  const { review, say, edit } = context;
  let page = createPager(say);
  let found: SessionEvent[] = [];

  function oninput(): void {
    page = createPager(say);
    redraw();
  }

  const search = h("input", {
    type: "search",
    "aria-label": say("search"),
    placeholder: say("search"),
    oninput,
  });
  const removeAll = button("", () => edit(say("deleted"), () => review.removeEvents(found)));
  return {
    header: h("div", { class: "search" }, search, removeAll),
    count: () => review.events().length,
    draw() {
      found = review.events(search.value);
      removeAll.hidden = !search.value.trim() || !found.length;
      removeAll.textContent = say("deleteFound", { count: found.length });
      return page(found, (event) => eventRow(context, event, false), say("noEvents"));
    },
  };
}

function describeAppData(
  event: SessionEvent,
  say: TabContext["say"],
): [kind: string, text: string] | undefined {
  if (event.type === "earlier_response")
    return [say("eventEarlierResponse"), event.url.replace(location.origin, "")];
  if (event.type !== "storage") return undefined;
  return [
    say("eventStorage"),
    Object.keys({ ...event.local, ...event.session })
      .slice(0, 20)
      .join(", "),
  ];
}

function eventRow(context: TabContext, event: SessionEvent, inFull: boolean): HTMLElement {
  const { review, say, edit } = context;
  const [kind, text] = describeAppData(event, say) ?? describeEvent(event, say);
  const name = `${kind} ${text}`.trim();
  const place = inFull && "element" in event && event.element && placeOf(event.element);
  const remove = (): void => edit(say("deleted"), () => review.removeEvents([event]));
  return h(
    "li",
    {},
    h(
      "div",
      { class: "line" },
      h("span", { class: "time" }, formatTime(event.t)),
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
