const QUOTED = /^["“'‘「](.{1,120}?)["”'’」](?!\p{L})/u;
const NUMBER = /^[-+−]?[$€£¥₹]?\s?\d(?:[\d,.:/-]*\d)?(?:\s?[%€元])?/u;
const CAPITALISED = /^\p{Lu}[\p{L}\d'’-]*(?: (?:\p{Lu}[\p{L}\d'’-]*|\d[\d,]*))*/u;
const WISH =
  /\b(?:should|ought to|must|needs? to|supposed to|expected (?:it|this|that) to)(?: (?:really|actually|just|now|still|have))* (be(?:en)?|says?|said|read|shown?|display(?:ed)?)\b:? ?|应该?(是|为|显示为?)\s?/i;
/** A number followed by one of these words is a size or a comparison, and not text that the page should show. */
const MEASURE =
  /^\s?(?:px|r?em|pt|pixels?|points?|times|x|(?:\w+ )?(?:more|less|fewer|\w+er than)|or |rows?|columns?|lines?)\b/i;
const VAGUE =
  /^(?:an?|the|some\w*|any\w*|that|this|what|which|how|who|why|where|when|whether|if|so|as|like|more|less|better|otherwise|different\w*|my|our|your|their|its?)\b/i;

/** The text that a remark says should be there: `$42.50` in "this should be $42.50". */
export function statedValue(remark: string): string | undefined {
  const wish = WISH.exec(remark.slice(0, 2000));
  if (!wish) return undefined;
  const rest = remark.slice(wish.index + wish[0].length, wish.index + 400).trim();
  const verb = wish[1] ?? wish[2]!;
  const quoted = QUOTED.exec(rest)?.[1];
  if (quoted) return quoted;
  const number = NUMBER.exec(rest)?.[0];
  if (number) return MEASURE.test(rest.slice(number.length)) ? undefined : number;
  const phrase = rest
    .split(/[,.;!?，。]|\s(?:not|instead|rather|but|and|because|here|now|after|when|since)\b/)[0]!
    .trim();
  if (verb.startsWith("显示")) return phrase || undefined;
  if (VAGUE.test(phrase)) return undefined;
  const isWording = /^(?:sa|read)/i.test(verb) && phrase.split(" ").length <= 5;
  return (isWording ? phrase : CAPITALISED.exec(phrase)?.[0]) || undefined;
}
