import type { EventOf } from "@showtell/format";
import { asksForSecret } from "@showtell/redact";
import type { Emitted } from "../context/context";
import { KINDS, MESSAGES, NOT_THE_APP } from "../inspect/messages";
import { locateCall } from "../inspect/source/call-site";
import {
  closestAcross,
  isElement,
  isVisible,
  matches,
  read,
  targetOf,
  type PageWindow,
} from "../platform/dom";
import { after, listen } from "../platform/native";
import { patch } from "../platform/patch";
import { stopAll, type Stop } from "../platform/stop";
import type { CaptureContext } from "./source";

type Message = EventOf<"page_message">;
type Kind = Message["kind"];

/** Too common in the label of a field, but a prompt that asks for one means a secret. */
const SECRET_IN_A_PROMPT = /\b(?:key|card)\b/i;
const MAX_TEXT = 300;
const MAX_CANDIDATES = 60;
const READ_DELAY_MS = 40;

/** What the page told the person: alerts, toasts, dialogs and validation messages. */
export function captureMessages({
  page,
  changes,
  inspector,
  privacy,
  emit,
  clock,
  steps,
  redactor,
  settings,
}: CaptureContext): Stop {
  const lastText = new WeakMap<Element, string>();
  /** Each with the time of its latest change: one batch may hold what came before a click, and what came after. */
  const touched = new Map<Element, number>();
  const added = new Map<Element, number>();
  let cancelRead: Stop | undefined;

  function say(kind: Kind, text: string, element?: Element, t?: number): Emitted<Message> | undefined {
    const message = emit({ type: "page_message", t, kind, text });
    const findOrigin = element && inspector.originOf(element);
    if (findOrigin) message?.lookUp(() => findOrigin().then(({ source, stamps }) => ({ source, stamps })));
    steps.refresh();
    return message;
  }

  /** A replay must give the same answer: the bug may lie behind Cancel. */
  function watchNativeDialog(view: PageWindow, name: "alert" | "confirm" | "prompt"): Stop {
    return patch(view, name, ({ args: [text], site }: { args: unknown[]; site: Error }) => {
      const question = typeof text === "string" ? text.slice(0, 2000) : "";
      const message = say(name === "alert" ? "alert" : "dialog", question);
      message?.lookUp(() => locateCall(site).then(({ source }) => ({ source })));
      return (result: unknown): undefined => {
        if (name !== "alert") message?.update({ answer: answerOf(question, result) });
      };
    });
  }

  function answerOf(question: string, result: unknown): Message["answer"] {
    if (typeof result !== "string") return { accepted: Boolean(result) };
    const isSecret =
      asksForSecret(question) ||
      SECRET_IN_A_PROMPT.test(question) ||
      question.split(/[\s:?]+/).some(redactor.isSecretKey);
    if (!isSecret && settings.consent.typed_values)
      return { accepted: true, text: redactor.excerpt(result, settings.limits.argumentSize) };
    redactor.secrets.remember(result);
    return { accepted: true, text: null };
  }

  /** Only notes where to look, since this runs inside the app's own rendering. */
  function onMutations(records: MutationRecord[]): void {
    const t = clock.now();
    for (const { target, addedNodes, type } of records) {
      if (touched.size + added.size >= MAX_CANDIDATES) break;
      const element = isElement(target) ? target : target.parentElement;
      if (element) (type === "attributes" ? added : touched).set(element, t);
      for (let index = 0; index < Math.min(addedNodes.length, 5); index++) {
        if (isElement(addedNodes[index])) added.set(addedNodes[index] as Element, t);
      }
    }
    cancelRead ??= after(READ_DELAY_MS, readCandidates);
  }

  function readCandidates(): void {
    cancelRead = undefined;
    const found = new Map<Element | null, number>();
    const note = (element: Element | null, t: number): unknown =>
      found.set(element, Math.max(t, found.get(element) ?? 0));
    for (const [element, t] of [...touched, ...added]) note(closestAcross(element, MESSAGES), t);
    for (const [element, t] of added) {
      if (read(element, "childElementCount") < 50)
        note(Element.prototype.querySelector.call(element, MESSAGES), t);
    }
    touched.clear();
    added.clear();
    for (const [element, t] of found) if (element) readMessage(element, t);
  }

  function readMessage(element: Element, t: number): void {
    const kind = KINDS.find(([, selector]) => matches(element, selector))![0];
    const shown = element.isConnected && isVisible(element) && !closestAcross(element, NOT_THE_APP);
    const text = shown && !privacy.isPrivate(element) ? inspector.textOf(element, MAX_TEXT) : "";
    const before = lastText.get(element);
    lastText.set(element, text);
    // A dialog is news when it opens, and not each time something changes inside it.
    if (text && text !== before && !(kind === "dialog" && before)) say(kind, text, element, t);
  }

  function onInvalid(event: Event): void {
    const field = targetOf(event) as HTMLInputElement | undefined;
    if (!field) return;
    // The browser's wording can quote the value.
    const text = privacy.isMasked(field) && field.value ? "The value is not valid" : field.validationMessage;
    say("validation", text, field);
  }

  for (const root of page.roots()) {
    for (const element of root.querySelectorAll(MESSAGES)) {
      if (isVisible(element)) lastText.set(element, inspector.textOf(element, MAX_TEXT));
    }
  }

  return stopAll([
    () => cancelRead?.(),
    changes.onMutations(onMutations),
    page.eachRoot((root) =>
      stopAll([
        listen(root, "invalid", onInvalid),
        listen(root, "close", ({ target }) => lastText.delete(target as Element)),
      ]),
    ),
    page.eachWindow((view) =>
      stopAll((["alert", "confirm", "prompt"] as const).map((name) => watchNativeDialog(view, name))),
    ),
  ]);
}
