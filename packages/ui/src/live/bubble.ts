import type { Thread } from "@showtell/core/recording";
import { button, iconButton, onEnter } from "../components/controls";
import type { AnswerLabel, Say } from "../components/labels";
import { h, setText } from "../dom/h";

export const ENGLISH: Record<AnswerLabel, string> = {
  agentWorking: "Working on it",
  agentDone: "Done",
  agentQuestion: "Your agent asks",
  yourAnswer: "Your answer",
  send: "Send",
  liveUnsent: "The dev server cannot be reached, so a note has not gone to your agent. Trying again…",
};

const TITLES = { working: "agentWorking", done: "agentDone", question: "agentQuestion" } as const;

export interface Bubble {
  element: HTMLElement;
  show(thread: Thread, isClosed: boolean): void;
  /** Sends what has been typed, if anything. */
  send(): void;
}

/** The last word on one remark. It changes in place, so that no word of the agent's disturbs the person's typing. */
export function createBubble(
  say: Say<Record<AnswerLabel | "close", string>>,
  on: { setClosed(thread: Thread, isClosed: boolean): void; reply(text: string): void },
): Bubble {
  let shown: Thread;
  let question = "";
  const [title, about, words] = [h("strong"), h("small", { class: "subject" }), h("p", { class: "reply" })];
  const asked = h("small", { class: "reply" });
  const label = say("yourAnswer");
  const field = h("textarea", { rows: 1, "aria-label": label, placeholder: label, onkeydown: onEnter(send) });
  const form = h("div", { class: "ask" }, field, button(say("send"), send, "primary"));
  const close = iconButton("close", say("close"), () => on.setClosed(shown, true));
  const body = h(
    "section",
    { role: "group" },
    h("div", { class: "heading" }, title, close),
    about,
    words,
    asked,
    form,
  );
  const reopen = button(say("agentQuestion"), () => {
    on.setClosed(shown, false);
    field.focus();
  });
  const element = h("div", { class: "answer" }, body, reopen);

  function send(): void {
    const text = field.value;
    field.value = "";
    on.reply(text);
  }

  function show(thread: Thread, isClosed: boolean): void {
    const { status, text } = (shown = thread).last;
    const isQuestion = status === "question";
    const isOpen = isQuestion || field.value !== "";
    if (isQuestion) question = text;
    setText(title, (body.ariaLabel = say(status ? TITLES[status] : "yourAnswer")));
    setText(about, thread.remark.text);
    setText(words, text);
    setText(asked, question);
    element.dataset.status = status;
    words.hidden = !text;
    asked.hidden = isQuestion || !isOpen;
    form.hidden = !isOpen;
    // What still waits for an answer only folds away.
    body.hidden = isClosed;
    reopen.hidden = !isClosed;
    element.hidden = isClosed && !isOpen;
  }

  return { element, show, send };
}
