import { collapseSpace, escapeRegExp } from "@showtell/format";
import type { Shape } from "./shape";

interface TagMatch {
  line: number;
  column: number;
  /** Where `<` is in the text. */
  offset: number;
  /** How many literal attributes and texts agree with the element. */
  score: number;
}

const STATIC_ATTRIBUTE = /\s([a-z][\w-]*)=(?:"([^"{]*)"|'([^'{]*)')/gi;
const NOT_RENDERED = /^(?:v-.*|key|ref|style|value|defaultvalue|is|slot|src|href)$/;
const CONTROL_FLOW = /\sv-(?:for|if|else)|\breturn\b|[(?:]\s*<[a-z]/i;
const DOM_NAMES: Record<string, string> = { classname: "class", htmlfor: "for" };

/** The opening tags in JSX or a template that could have produced this element, best first. */
export function findTags(text: string, shape: Shape): TagMatch[] {
  const matches: TagMatch[] = [];
  for (const { index: offset } of text.matchAll(new RegExp(`<${escapeRegExp(shape.tag)}(?=[\\s/>])`, "g"))) {
    const score = agreement(text, offset, shape);
    if (score === undefined) continue;
    const lines = text.slice(0, offset).split("\n");
    matches.push({ line: lines.length, column: lines.at(-1)!.length + 1, offset, score });
  }
  return matches.sort((a, b) => b.score - a.score);
}

/** The best match, unless another is as good. */
export function clearWinner([best, next]: TagMatch[]): TagMatch | undefined {
  return best && best.score > (next?.score ?? -1) ? best : undefined;
}

/** The best match; or, of tags that look alike and simply stand side by side, the one in the element's place. */
export function pickTag(tags: TagMatch[], text: string, shape?: Shape): TagMatch | undefined {
  const alike = tags.filter(({ score }) => score === tags[0]!.score);
  if (alike.length < 2) return alike[0];
  const [index = 0, count] = shape?.twin ?? [];
  const written = text.slice(alike[0]!.offset, readOpeningTag(text, alike.at(-1)!.offset).end);
  const areSiblings = alike.every(({ column }) => column === alike[0]!.column) && !CONTROL_FLOW.test(written);
  return areSiblings && alike.length === count ? alike[index] : undefined;
}

/** Undefined when something literal in the tag contradicts the element. */
function agreement(text: string, offset: number, { attributes, leadingText }: Shape): number | undefined {
  const { literal, end } = readOpeningTag(text, offset);
  let score = 0;
  for (const [, written, doubleQuoted, singleQuoted] of literal.matchAll(STATIC_ATTRIBUTE)) {
    const name = DOM_NAMES[written!.toLowerCase()] ?? written!.toLowerCase();
    const [value, actual] = [doubleQuoted ?? singleQuoted!, attributes.get(name)];
    if (
      NOT_RENDERED.test(name) ||
      value.includes("&") ||
      (actual === undefined && /[A-Z]/.test(written!) && name !== "class")
    ) {
      continue;
    }
    const classes = actual?.split(/\s+/) ?? [];
    const agrees =
      name === "class" ? value.split(/\s+/).every((one) => !one || classes.includes(one)) : value === actual;
    if (!agrees) return undefined;
    score++;
  }
  const writtenText = literal.endsWith("/")
    ? ""
    : collapseSpace(/^[^<{&]*/.exec(text.slice(end + 1, end + 200))![0]);
  if (!writtenText) return score;
  return leadingText.startsWith(writtenText) ? score + 1 : undefined;
}

/** The tag up to its `>`, without the expressions in braces. */
export function readOpeningTag(text: string, offset: number): { literal: string; end: number } {
  let literal = "";
  let depth = 0;
  let quote = "";
  let end = offset;
  for (; end < text.length; end++) {
    const character = text[end]!;
    if (quote) quote = character === quote ? "" : quote;
    else if (character === "{") depth++;
    else if (character === "}") depth--;
    else if (!depth && character === ">") break;
    else if (!depth && /["']/.test(character)) quote = character;
    if (!depth) literal += character;
  }
  return { literal, end };
}
