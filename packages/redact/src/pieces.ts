// Apps split, join and shorten what a person has typed, so hiding a text means hiding its pieces.

interface Word {
  text: string;
  /** The word reveals something by itself, as a name or a number does and "please" does not. */
  isTelling: boolean;
}

/** Up to this many words between commas are taken for a name or an address, whatever their case. */
const MAX_NAME_WORDS = 3;
const MIN_PAIR = 8;

/** What stands between spaces and commas, without the punctuation around it. */
export function wordsIn(text: string): Word[] {
  return text.split(/[,;\n]|[.!?]\s/).flatMap((part) => {
    const words = part.match(/[\p{L}\p{N}](?:\S*[\p{L}\p{M}\p{N}])?/gu) ?? [];
    return words.map((word, index) => ({
      text: word,
      isTelling:
        words.length <= MAX_NAME_WORDS || /[\d@\p{Lo}]/u.test(word) || (index > 0 && /^\p{Lu}/u.test(word)),
    }));
  });
}

/** The text, its telling words, and each two words in a row. */
export function piecesOf(text: string): string[] {
  const words = wordsIn(text);
  const pairs = words.slice(1).map((word, index) => `${words[index]!.text} ${word.text}`);
  const telling = words.filter(({ isTelling }) => isTelling).map((word) => word.text);
  return [text, ...telling, ...pairs.filter(({ length }) => length >= MIN_PAIR)];
}
