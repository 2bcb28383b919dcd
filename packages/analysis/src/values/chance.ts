import { wordsIn } from "./json";
import { isMoney } from "./shown";

const COUNT = /\b(?:length|total|count)\b/;
const PRICE = /\b(?:price|cost|amount)\b/;

/**
 * Whether nothing but being equal ties a field to a text. Any data holds most small numbers somewhere, so such a field
 * must have a name that suits the text, or lie in the element's own component or row.
 */
export function mayBeChance(
  { path, value }: { path: string; value: unknown },
  { text, context, isOwn }: { text: string; context: string; isOwn?: boolean },
): boolean {
  if (!/^-?\d\d?$/.test(String(value))) return false;
  const name = wordsIn(path.split(".").at(-1)!);
  if (wordsIn(` ${context} `).includes(` ${name} `) || (COUNT.test(name) && !isMoney(text))) return false;
  // "10 days ago" is some other number than its row's, and no price.
  const isPhrase = /\p{L}/u.test(text) && !isMoney(text);
  return isOwn ? isPhrase && PRICE.test(name) : isPhrase || !path.includes("[");
}
