import { matches } from "../../platform/dom";
import { listen } from "../../platform/native";
import { stopAll, type Stop } from "../../platform/stop";
import type { CaptureContext } from "../source";
import { createBursts } from "./bursts";
import { contentOf, editContextOf, editingHostOf, isEditor, type Edit } from "./editors";
import { chordOf, editingKeyOf } from "./keys";
import { listenOnEachRoot } from "./on-each-root";

export const CHOICES = 'select,input:is([type="checkbox"],[type="radio"],[type="file"])';

/** Changes to an editor that follow from a key which is recorded, as a step or as an edit. */
const FOLLOWS_KEY = /^(?:insertParagraph|insertLineBreak|delete|history|format)/;

/** Every way in which text gets into a field or an editor, whether or not the browser raises `input` for it. */
export function captureTyping(context: CaptureContext): Stop {
  const { steps, privacy } = context;
  const bursts = createBursts(context);
  /** The key or text that the editor is now handling has been noted, and what follows from it need not be. */
  let noted: "key" | "text" | undefined;
  let watched: { editContext: EventTarget; stop: Stop } | undefined;

  function isField(element: Element): boolean {
    return matches(element, "input,textarea") && !matches(element, CHOICES);
  }

  /** The editor's content is read, and the edit is checked against it, only when the editor has made the change. */
  function edit(editor: Element, change: Edit): void {
    bursts.prepare(editor);
    steps.defer(() => bursts.add(editor, change));
  }

  function note(what: typeof noted): void {
    noted = what;
    steps.defer(() => (noted = undefined));
  }

  /** An app that cancels an event and sets the value itself raises no `input`. */
  function ifCancelled(field: Element, event: Event, onChange = (): void => bursts.add(field)): void {
    const before = contentOf(field);
    steps.defer(() => event.defaultPrevented && contentOf(field) !== before && onChange());
  }

  function onEditorKey(editor: Element, event: KeyboardEvent): void {
    const key = editingKeyOf(event);
    if (key) edit(editor, { key });
    else if (event.key === "Enter") bursts.breakLine(editor);
    else if (/^.$/u.test(event.key) && !event.ctrlKey && !event.metaKey)
      return steps.defer(() => event.defaultPrevented && bursts.add(editor, { text: event.key }));
    note("key");
  }

  function onFieldKey(field: Element, event: KeyboardEvent): void {
    const before = contentOf(field);
    const press = (): unknown => steps.begin(field)?.emit({ type: "key", key: chordOf(event) });
    const isNamed = Boolean(editingKeyOf(event)) && !privacy.isPrivate(field);
    // In an empty field it can only be meant for the app, which may remove a tag.
    if (isNamed && event.key === "Backspace" && !before) {
      if (!event.repeat) press();
    } else if (isNamed || /^(?:.|Backspace|Delete)$/u.test(event.key)) {
      steps.defer(() => {
        if (!event.defaultPrevented || (!isNamed && (event.ctrlKey || event.metaKey))) return;
        const now = contentOf(field);
        const endsTag = before && !now && /^[,; ]$/.test(event.key) && !privacy.isPrivate(field);
        // An arrow that changes no text moves through a list of suggestions.
        if (endsTag || (isNamed && now === before)) press();
        else if (now !== before) bursts.add(field);
      });
    }
  }

  function onKeyDown(target: Element, event: KeyboardEvent): void {
    steps.catchUp();
    watchEditContext(target);
    if (!event.isTrusted || event.isComposing || event.keyCode === 229 || !event.key) return;
    if (isEditor(target)) onEditorKey(target, event);
    else if (isField(target)) onFieldKey(target, event);
  }

  function onBeforeInput(target: Element, event: InputEvent): void {
    const { inputType, data, isComposing } = event;
    if (!isEditor(target)) {
      bursts.prepare(target, isComposing);
      if (isField(target)) ifCancelled(target, event);
    } else if (inputType === "insertText" && data) {
      edit(target, { text: data });
      note("text");
    } else if (noted !== "key" || !FOLLOWS_KEY.test(inputType)) {
      bursts.prepare(target, isComposing);
      if (!editContextOf(target)) ifCancelled(target, event);
    }
  }

  function onInput(target: Element, event: InputEvent): void {
    if (matches(target, CHOICES) || !("value" in target || isEditor(target))) return;
    const isNoted = noted === "text" || (noted === "key" && FOLLOWS_KEY.test(event.inputType));
    if (isEditor(target) && isNoted) return;
    if (event.isTrusted || target.matches(":focus") || bursts.isOngoing(target))
      bursts.add(target, undefined, event.isComposing);
  }

  function onPaste(target: Element, event: ClipboardEvent): void {
    const text = event.clipboardData?.getData("text/plain");
    const step = text && steps.begin(target);
    if (step) steps.defer(() => event.defaultPrevented && bursts.paste(step, text));
  }

  function onCut(target: Element, event: Event): void {
    if (isField(target)) ifCancelled(target, event);
    // From a menu.
    else if (isEditor(target) && !noted) edit(target, { key: "Control+x" });
  }

  /** Its events go to the `EditContext`, and not through the page. */
  function watchEditContext(host: Element): void {
    const editContext = editContextOf(host);
    if (!editContext || editContext === watched?.editContext) return;
    watched?.stop();
    bursts.conceal(host);
    let composed: string | undefined;
    const stop = stopAll([
      listen(editContext, "compositionstart", () => (composed = "")),
      listen(editContext, "textupdate", (event) => {
        const { text } = event as Event & { text: string };
        if (composed !== undefined) composed = text;
        else if (text && noted !== "text") edit(host, { text });
      }),
      listen(editContext, "compositionend", () => {
        if (composed) edit(host, { text: composed });
        composed = undefined;
      }),
    ]);
    watched = { editContext, stop };
  }

  const handlers = {
    focusin: watchEditContext,
    keydown: onKeyDown,
    beforeinput: onBeforeInput,
    input: onInput,
    paste: onPaste,
    cut: onCut,
  };

  const stopListening = listenOnEachRoot(context, handlers, (handle, target, event) =>
    handle(editingHostOf(target), event as never),
  );
  return stopAll([bursts.stop, () => watched?.stop(), stopListening, steps.catchUp]);
}
