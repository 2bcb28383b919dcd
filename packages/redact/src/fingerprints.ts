/** Finds texts by their hashes alone, so that the next page can look for secrets without being given them. */
interface Fingerprints {
  /** Says whether any of it was new. A text that is not `final` is forgotten first when there are too many. */
  add(text: string, final: boolean): boolean;
  has(text: string): boolean;
  /** Forgets a text. One that was added as final is forgotten only if `final` is true here too. */
  delete(text: string, final: boolean): void;
  find(text: string): Range[];
  /** The fingerprints, except those of a typed text's prefixes, which would reveal it letter by letter. */
  list(): number[];
  /** Takes in another page's list. */
  adopt(prints: number[]): void;
}

export type Range = [start: number, end: number];

/** A search looks closer only where this many characters may begin a known text. */
export const ANCHOR_LENGTH = 4;
/** A longer text is known piece by piece, so that it is also found when it has been cut. */
const PIECE = 64;
const MAX_PRINTS = 3000;
const ANCHOR_BITS = 14;
const Rank = { beginning: 0, draft: 1, final: 2 };

export function createFingerprints(): Fingerprints {
  const ranks = new Map<number, number>();
  /** For each anchor, the length of the longest piece that begins with it. */
  const longest = new Uint8Array(2 ** ANCHOR_BITS);

  function keep(print: number, rank: number): void {
    const [length, anchor] = [(print % PIECE) + 1, Math.floor(print / PIECE) % longest.length];
    longest[anchor] = Math.max(longest[anchor]!, length);
    ranks.set(print, Math.max(rank, ranks.get(print) ?? rank));
    if (ranks.size > MAX_PRINTS) ranks.delete([...ranks].reduce((a, b) => (b[1] < a[1] ? b : a))[0]);
  }

  return {
    add(text, final) {
      const pieces = printsOf(text);
      const isNew = pieces.some((prints) => !ranks.has(prints.at(-1)!));
      for (const print of pieces[0]!) if (ranks.get(print) === Rank.draft) ranks.set(print, Rank.beginning);
      for (const prints of pieces) keep(prints.at(-1)!, final ? Rank.final : Rank.draft);
      return isNew;
    },
    has: (text) => printsOf(text).every((prints) => ranks.has(prints.at(-1)!)),
    delete(text, final) {
      for (const print of printsOf(text).map((prints) => prints.at(-1)!))
        if (final || ranks.get(print) !== Rank.final) ranks.delete(print);
    },
    find(given) {
      const text = fold(given);
      const found: Range[] = [];
      for (let start = 0; start + ANCHOR_LENGTH <= text.length; start++) {
        const anchor = anchorAt(text, start);
        const limit = Math.min(longest[anchor]!, text.length - start);
        let [hash, end] = [0, 0];
        for (let length = 1; length <= limit; length++) {
          hash = mix(hash, text.charCodeAt(start + length - 1));
          if (ranks.has(printOf(hash, anchor, length))) end = start + length;
        }
        if (end) found.push([start, end]);
      }
      return found;
    },
    list: () => [...ranks.keys()].filter((print) => ranks.get(print) !== Rank.beginning),
    adopt: (prints) => prints.forEach((print) => keep(print, Rank.final)),
  };
}

/** For each piece of the text, the prints of its prefixes, ending with its own. The last piece may overlap. */
function printsOf(given: string): number[][] {
  const text = fold(given);
  return Array.from({ length: Math.ceil(text.length / PIECE) }, (_, index) => {
    const start = Math.max(0, Math.min(index * PIECE, text.length - PIECE));
    const anchor = anchorAt(text, start);
    let hash = 0;
    return Array.from({ length: Math.min(PIECE, text.length) }, (_, at) =>
      printOf((hash = mix(hash, text.charCodeAt(start + at))), anchor, at + 1),
    );
  });
}

/** Without case, and with a space for whatever stands for one in a form, a slug or HTML. The length stays the same. */
export function fold(text: string): string {
  return text
    .replaceAll("İ", "i")
    .toLowerCase()
    .replaceAll("ς", "σ")
    .replace(/[+_\s-]/g, " ");
}

function anchorAt(text: string, start: number): number {
  let hash = 0;
  for (let at = start; at < start + ANCHOR_LENGTH; at++) hash = mix(hash, text.charCodeAt(at));
  return hash >>> (32 - ANCHOR_BITS);
}

/** Packs the hash, the anchor and the length into one safe integer. */
function printOf(hash: number, anchor: number, length: number): number {
  return ((hash >>> 0) * 2 ** ANCHOR_BITS + anchor) * PIECE + length - 1;
}

export function hashOf(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
  return hash;
}

function mix(hash: number, code: number): number {
  return Math.imul((hash ^ (hash >>> 15)) + code + 1, 0x9e3779b1);
}
