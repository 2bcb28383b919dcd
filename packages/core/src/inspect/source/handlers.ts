import type { Source } from "@showtell/format";
import { definitionOf, type Written } from "./definitions";
import { bracketedAt, positionAt, type Tag } from "./snippets";

/** `onClick={`, `onclick={`, `on:click={`, `@click.stop="` and SvelteKit's `use:enhance={`. */
const HANDLER = /(?<=\s)(?:on:?|@|v-on:|use:(?=enhance))([a-z][\w:-]*)[\w.|]*=(?=["{])/gi;
/** The events of a press or an edit, in the order in which one is taken for the handler. */
const OWN_EVENTS = [
  /^click$/i,
  /^(?:submit|enhance)$/i,
  /^select$/i,
  /^(?:checked|value)?-?change$/i,
  /^input$/i,
];
/** The whole of the expression is a name, or one call, perhaps in an arrow function. */
const CALLED =
  /^(?:(?:async\s*)?(?:\([^()]*\)|\w+)\s*=>\s*)?(?:handleSubmit\((?=\w+\)))?([\w$]+)\s*(?:\(|\)?$)/;

/** The function that a tag names as its handler, or else the line of the attribute. */
export async function handlerOf({ opening, offset }: Tag, within: Written): Promise<Source | undefined> {
  const attributes = [...opening.matchAll(HANDLER)];
  const certain = OWN_EVENTS.map((event) => attributes.find(([, name]) => event.test(name!))).find(Boolean);
  const attribute = certain ?? (attributes.length === 1 ? attributes[0] : undefined);
  if (!attribute) return undefined;
  const start = attribute.index + attribute[0].length;
  const expression =
    opening[start] === "{"
      ? bracketedAt(opening, start).slice(1, -1)
      : opening.slice(start + 1).split('"')[0]!;
  const name = CALLED.exec(expression.trim())?.[1];
  const defined = name ? (await definitionOf(name, within))?.source : undefined;
  const source = defined ?? { file: within.file, ...positionAt(within.text, offset + attribute.index) };
  return { ...source, confidence: certain ? "exact" : "heuristic" };
}

/** An opening tag without its handlers, which do not make what it shows. */
export function withoutHandlers(opening: string): string {
  return [...opening.matchAll(HANDLER)].reduce((text, { index, 0: name }) => {
    const start = index + name.length;
    const value =
      opening[start] === "{"
        ? bracketedAt(opening, start)
        : (/^"[^"]*"/.exec(opening.slice(start))?.[0] ?? "");
    return text.replace(name + value, "");
  }, opening);
}
