import { FOREIGN_WORDS } from "./vocabulary/structure";

/** A quotation, a hex colour, a number with its unit, a word, or punctuation that ends a phrase. */
const WORD =
  /["“][^"“”]{1,80}["”]|#[\da-f]{3,8}\b|\d+(?:\.\d+)?(?:%|[a-z]+)?|[\p{L}][\p{L}\d']*|[.,;:!?&%\n—]/gu;

/** Transcripts often drop the apostrophe. */
const NEGATED =
  /^(is|are|was|were|do|does|did|has|have|should|could|would|must|need|ca|wo|ai)n'?t$|^(can)not$/;
const AUXILIARIES = new Map(Object.entries({ ca: "can", wo: "will", ai: "is" }));
const ENDINGS = new Map(Object.entries({ s: "is", re: "are", m: "am", d: "would", ll: "will", ve: "have" }));
const SPELLED_OUT = new Map(
  Object.entries({
    "let's": "let us",
    lets: "let us",
    im: "i am",
    thats: "that is",
    theres: "there is",
    whats: "what is",
    theyre: "they are",
    gonna: "going to",
    wanna: "want to",
    gotta: "got to",
    pls: "please",
    ";": ".",
    "!": ".",
    "\n": ".",
    ":": ",",
    "—": ",",
  }),
);

/** Lower-case words and punctuation, with contractions spelled out. */
export function toWords(text: string): string[] {
  return (text.toLowerCase().replaceAll("’", "'").match(WORD) ?? []).flatMap(spellOut);
}

function spellOut(word: string): string[] {
  const known = SPELLED_OUT.get(word);
  if (known) return known.split(" ");
  const negated = NEGATED.exec(word);
  const auxiliary = negated?.[1] ?? negated?.[2];
  if (auxiliary) return [AUXILIARIES.get(auxiliary) ?? auxiliary, "not"];
  if (!/^\p{L}/u.test(word)) return [word];
  const [stem = word, ending = ""] = word.split("'");
  const verb = ENDINGS.get(ending);
  return verb ? [stem, verb] : [stem];
}

export function isForeign(words: string[]): boolean {
  const foreign = words.filter((word) => FOREIGN_WORDS.has(word) || /^(?![a-z])\p{L}/u.test(word));
  return foreign.length * 5 >= words.filter((word) => /^\p{L}/u.test(word)).length;
}
