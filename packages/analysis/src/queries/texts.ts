import { collapseSpace, truncate, type ElementInfo, type Session } from "@showtell/format";
import { isNoise } from "../events/noise";

export interface SearchableText {
  kind: "remark" | "typed" | "error" | "url" | "component" | "title";
  t: number;
  text: string;
}

const MAX_LENGTH = 2000;
/** Most texts are addresses and names, with nothing to tidy. */
const PLAIN_WORD = /^[!-~]*$/;

/** What a search looks through: each text once, at the first time that it appears. */
export function searchableTexts({ info, events, remarks }: Session): SearchableText[] {
  const texts: SearchableText[] = [];
  const byKind: Partial<Record<SearchableText["kind"], Map<string, SearchableText>>> = {};

  function add(kind: SearchableText["kind"], t: number, whole: string | null | undefined): void {
    const text = whole && plainLine(whole, MAX_LENGTH);
    if (!text) return;
    const ofKind = (byKind[kind] ??= new Map<string, SearchableText>());
    const known = ofKind.get(text);
    if (known) known.t = Math.min(known.t, t);
    else {
      texts.push({ kind, t, text });
      ofKind.set(text, texts.at(-1)!);
    }
  }

  function addComponents(t: number, { components = [], source }: ElementInfo): void {
    for (const name of [...components, source?.file]) add("component", t, name);
  }

  add("title", 0, info.title);
  add("url", 0, info.url);
  for (const { t, text, elements } of remarks) {
    add("remark", t, text);
    for (const element of elements) addComponents(t, element);
  }
  for (const event of events) {
    if (isNoise(event)) continue;
    if ("element" in event && event.element) addComponents(event.t, event.element);
    switch (event.type) {
      case "input":
        for (const text of [event.value, event.pasted]) add("typed", event.t, text);
        for (const edit of event.edits ?? []) if ("text" in edit) add("typed", event.t, edit.text);
        break;
      case "page_message":
        add("typed", event.t, event.answer?.text);
        break;
      case "navigation":
        add("url", event.t, event.to);
        break;
      case "network_request":
        add("url", event.t, event.url);
        add(
          "error",
          event.t,
          event.graphql?.errors?.join("; ") ?? (event.status >= 400 ? event.response_body : null),
        );
        break;
      case "console_error":
        for (const { message } of [event, ...(event.causes ?? [])]) add("error", event.t, message);
        break;
    }
  }
  return texts.sort((a, b) => a.t - b.t);
}

export function plainLine(text: string, max: number): string {
  if (text.length <= max && PLAIN_WORD.test(text)) return text;
  return truncate(collapseSpace(text.slice(0, 4 * max)), max).toWellFormed();
}
