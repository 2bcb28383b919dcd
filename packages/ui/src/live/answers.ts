import { adoptStyles, every, listen, orUndefined, stopAll, type Stop } from "@showtell/core/platform";
import { PIN_RADIUS, placePins } from "@showtell/core/pointing";
import type { Live, Remarks, Thread } from "@showtell/core/recording";
import { withLabels } from "../components/more-labels";
import type { ViewContext } from "../components/view";
import { h } from "../dom/h";
import { createBubble, ENGLISH, type Bubble } from "./bubble";
import { LIVE_STYLES } from "./styles";

const CLOSED_KEY = "showtell:closed-answers";
const CHECK_MS = 200;
const MARGIN = 8;

/** Shows the last word on each remark beside its pin, or above the bar while the pin is out of sight. */
export function showAnswers(context: ViewContext, live: Live, remarks: Remarks, sheet: HTMLElement): Stop {
  const { root, store, engine } = context;
  const say = withLabels(context, ENGLISH);
  const unsent = h("div", { class: "notice" }, say("liveUnsent"));
  const list = h("div", { class: "answers", "aria-live": "polite" }, unsent);
  const shown = new Map<number, Bubble>();
  // A fix often reloads the page, and what was closed must stay closed.
  let closed = orUndefined(() => sessionStorage.getItem(CLOSED_KEY)) ?? "";
  const nameOf = ({ last }: Thread): string => `${engine.recording()?.journal.meta.id}:${last.id},`;

  function setClosed(thread: Thread, isClosed: boolean): void {
    closed = (closed.replace(nameOf(thread), "") + (isClosed ? nameOf(thread) : "")).slice(-4000);
    orUndefined(() => sessionStorage.setItem(CLOSED_KEY, closed));
    render();
  }

  function render(): void {
    unsent.hidden = !live.isBehind();
    for (const thread of live.threads()) {
      const { id } = thread.remark;
      if (!shown.has(id)) {
        shown.set(id, createBubble(say, { setClosed, reply: (text) => live.reply(id, text) }));
        list.append(shown.get(id)!.element);
      }
      shown.get(id)!.show(thread, closed.includes(nameOf(thread)));
    }
    for (const [id, { element }] of shown)
      if (!live.threads().some(({ remark }) => remark.id === id) && shown.delete(id)) element.remove();
    place();
  }

  function place(): void {
    for (const [remarkId, { element }] of shown) {
      if (element.hidden) continue;
      const [marks] = placePins(remarks.pins().filter(({ id }) => id === remarkId));
      element.classList.toggle("at-pin", Boolean(marks));
      if (!marks) continue;
      const [x, y] = marks.pin;
      const { offsetWidth: width, offsetHeight: height } = element;
      const above = y - PIN_RADIUS - MARGIN / 2 - height;
      // Never over the element itself, whose change the person wants to see.
      const below = Math.max(y + PIN_RADIUS, ...marks.boxes.map((box) => box.y + box.height)) + MARGIN;
      element.style.left = `${Math.max(MARGIN, Math.min(x - PIN_RADIUS, innerWidth - width - MARGIN))}px`;
      element.style.top = `${above >= MARGIN ? above : Math.min(below, innerHeight - height - MARGIN)}px`;
    }
  }

  const removeStyles = adoptStyles(root, LIVE_STYLES, store.options.nonce);
  sheet.before(list);
  render();
  return stopAll([
    removeStyles,
    () => list.remove(),
    live.subscribe(render),
    // An answer that was typed goes to the agent, whatever takes its field away.
    remarks.onInterrupt(() => shown.forEach(({ send }) => send())),
    every(CHECK_MS, place),
    listen(window, "scroll", place),
  ]);
}
