import { piecesOf } from "@showtell/redact";
import type { BaseContext } from "../../context/context";
import { watchPage } from "../../context/page";
import { isTag, targetOf } from "../../platform/dom";
import { listen } from "../../platform/native";
import { stopAll, type Stop } from "../../platform/stop";
import { holdsTypedValue } from "../../privacy/private-elements";
import { contentOf, editingHostOf, isEditor } from "../actions/editors";

/** An editor may take a key and raise no `input` event. */
const EVENTS = ["keydown", "beforeinput", "paste", "input", "keyup"];

/** People pause to type what they want left out. Once this is stopped, the fields and their new text are private. */
export function watchUnrecordedTyping({ privacy, redactor }: BaseContext): Stop {
  const page = watchPage();
  /** What each field held before, and has held since: the app may have taken its text and emptied it. */
  const contents = new Map<Element, string[]>();
  /** The page's own words are no secret, and a replay needs them. */
  let known: string | undefined;

  function read(field: Element, isChanged = false): void {
    known ??= wordsOnly(document.body.innerHTML);
    const content = contentOf(field);
    const all = contents.get(field) ?? [isChanged ? "" : content, content];
    const last = all.at(-1)!;
    if (content.startsWith(last) || Math.abs(content.length - last.length) === 1) all.pop();
    contents.set(field, [...all, content]);
  }

  function onEvent(event: Event): void {
    const target = targetOf(event);
    const takesText = target && (isEditor(target) || (holdsTypedValue(target) && !isTag(target, "select")));
    if (takesText) read(editingHostOf(target), event.type === "input");
  }

  function conceal(): void {
    for (const field of contents.keys()) {
      read(field);
      const [before, ...since] = contents.get(field)!;
      const lines = since.flatMap((content) => content.split("\n")).filter((line) => !before!.includes(line));
      const ordinary = known + wordsOnly(before!);
      const pieces = lines.flatMap(piecesOf).filter((piece) => !ordinary.includes(wordsOnly(piece)));
      if (!pieces.length) continue;
      privacy.markPrivate(field);
      for (const piece of pieces) redactor.secrets.remember(piece);
      lines.forEach(redactor.privateText.remember);
    }
  }

  redactor.privateText.catchUp = conceal;
  return stopAll([
    () => (redactor.privateText.catchUp = undefined),
    conceal,
    page.stop,
    page.eachRoot((root) => stopAll(EVENTS.map((type) => listen(root, type, onEvent)))),
  ]);
}

/** With a space on each side, so that one text holds another only as whole words. */
function wordsOnly(text: string): string {
  return ` ${text} `.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, " ");
}
