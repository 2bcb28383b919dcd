import { adoptStyles, every, listen, orUndefined, stopAll, type Stop } from "@showtell/core/platform";
import { PIN_RADIUS, placePins } from "@showtell/core/pointing";
import type { Live, Remarks, Thread } from "@showtell/core/recording";
import { button, iconButton } from "../components/controls";
import type { AnswerLabel } from "../components/labels";
import { withLabels } from "../components/more-labels";
import type { ViewContext } from "../components/view";
import { h } from "../dom/h";
import { LIVE_STYLES } from "./styles";

const ENGLISH: Record<AnswerLabel, string> = {
  agentWorking: "Working on it",
  agentDone: "Done",
  agentQuestion: "Your agent asks",
  yourAnswer: "Your answer",
  send: "Send",
  liveUnsent: "The dev server cannot be reached, so a note has not gone to your agent. Trying again…",
};

const TITLES = { working: "agentWorking", done: "agentDone", question: "agentQuestion" } as const;
const CLOSED_KEY = "showtell:closed-answers";
const CHECK_MS = 200;
const MARGIN = 8;

/** Shows the last word on each remark beside its pin, or above the bar while the pin is out of sight. */
export function showAnswers(context: ViewContext, live: Live, remarks: Remarks, bar: HTMLElement): Stop {
  const { root, store, engine } = context;
  const say = withLabels(context, ENGLISH);
  const unsent = h("div", { class: "notice" }, say("liveUnsent"));
  const list = h("div", { class: "answers", "aria-live": "polite" }, unsent);
  const shown = new Map<number, { remarkId: number; element: HTMLElement }>();
  // A fix often reloads the page, and what was closed must stay closed.
  let closed = orUndefined(() => sessionStorage.getItem(CLOSED_KEY)) ?? "";
  const nameOf = ({ last }: Thread): string => `${engine.recording()?.journal.meta.id}:${last.id},`;

  function close(thread: Thread): void {
    sendTyped(shown.get(thread.last.id)?.element);
    closed = (closed + nameOf(thread)).slice(-4000);
    orUndefined(() => sessionStorage.setItem(CLOSED_KEY, closed));
    render();
  }

  function send(field: HTMLTextAreaElement): void {
    live.reply(Number(field.dataset.remark), field.value);
    field.value = "";
  }

  function answerField({ remark }: Thread): HTMLElement[] {
    const submit = (): void => send(field);
    const field = h("textarea", {
      rows: 1,
      "data-remark": remark.id,
      "aria-label": say("yourAnswer"),
      placeholder: say("yourAnswer"),
      onkeydown(event: KeyboardEvent) {
        if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
        event.preventDefault();
        submit();
      },
    });
    return [h("div", { class: "ask" }, field, button(say("send"), submit, "primary"))];
  }

  function bubble(thread: Thread): HTMLElement {
    const { remark, last } = thread;
    const title = say(last.status ? TITLES[last.status] : "yourAnswer");
    return h(
      "section",
      { class: "answer", role: "group", "aria-label": title, "data-status": last.status },
      h(
        "div",
        { class: "heading" },
        h("strong", {}, title),
        iconButton("close", say("close"), () => close(thread)),
      ),
      h("small", { class: "subject" }, remark.text),
      last.text !== "" && h("p", { class: "reply" }, last.text),
      ...(last.status === "question" ? answerField(thread) : []),
    );
  }

  /** An answer that was typed goes to the agent, whatever takes its field away. */
  function sendTyped(within: HTMLElement = list): void {
    for (const field of within.querySelectorAll("textarea")) send(field);
  }

  function render(): void {
    unsent.hidden = !live.isBehind();
    const open = live.threads().filter((thread) => !closed.includes(nameOf(thread)));
    for (const [id, { element }] of shown) {
      // A question stays for as long as its answer is being typed.
      if (open.some(({ last }) => last.id === id) || element.querySelector("textarea")?.value) continue;
      element.remove();
      shown.delete(id);
    }
    for (const thread of open.filter(({ last }) => !shown.has(last.id)))
      shown.set(thread.last.id, { remarkId: thread.remark.id, element: list.appendChild(bubble(thread)) });
    place();
  }

  function place(): void {
    for (const { remarkId, element } of shown.values()) {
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
  bar.before(list);
  render();
  return stopAll([
    removeStyles,
    () => list.remove(),
    live.subscribe(render),
    remarks.onInterrupt(sendTyped),
    every(CHECK_MS, place),
    listen(window, "scroll", place),
  ]);
}
