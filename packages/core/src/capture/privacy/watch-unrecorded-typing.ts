import type { BaseContext } from "../../context/context";
import { watchPage } from "../../context/page";
import { isTag, targetOf } from "../../platform/dom";
import { listen } from "../../platform/native";
import { stopAll, type Stop } from "../../platform/stop";
import { holdsTypedValue } from "../../privacy/private-elements";
import { contentOf, editingHostOf, isEditor } from "../actions/editors";

interface Typing {
  /** The lines that it held before. */
  before: string[];
  latest: string;
  /** Each content that was not merely typed further, since the app may have taken it and emptied the field. */
  earlier: Set<string>;
}

/** An editor may take a key and raise no `input` event. */
const EVENTS = ["keydown", "beforeinput", "paste", "input", "keyup"];

/** People pause to type what they want left out. Once this is stopped, the fields and their new text are private. */
export function watchUnrecordedTyping({ privacy, redactor }: BaseContext): Stop {
  const page = watchPage();
  const fields = new Map<Element, Typing>();

  function read(field: Element, isChanged = false): void {
    const content = contentOf(field);
    const typing = fields.get(field) ?? {
      before: isChanged ? [] : content.split("\n"),
      latest: "",
      earlier: new Set(),
    };
    if (!content.startsWith(typing.latest)) typing.earlier.add(typing.latest);
    fields.set(field, { ...typing, latest: content });
  }

  function onEvent(event: Event): void {
    const target = targetOf(event);
    const takesText = target && (isEditor(target) || (holdsTypedValue(target) && !isTag(target, "select")));
    if (takesText) read(editingHostOf(target), event.type === "input");
  }

  function conceal(): void {
    for (const field of fields.keys()) read(field);
    for (const [field, { before, latest, earlier }] of fields) {
      const lines = [...earlier, latest].flatMap((content) => content.split("\n"));
      for (const line of lines.filter((one) => one.trim() && !before.includes(one))) {
        privacy.markPrivate(field);
        redactor.secrets.remember(line);
        redactor.privateText.remember(line);
      }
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
