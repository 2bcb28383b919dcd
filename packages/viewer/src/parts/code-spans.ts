const CODE_SPAN = /(?<!`)(`+)(?!`)(.*?[^`])\1(?!`)/g;

interface Piece {
  text: string;
  isCode: boolean;
}

/** A line in the report's wording. Its only markup is the code span, which is what holds recorded text. */
export function piecesOf(line: string): Piece[] {
  const pieces: Piece[] = [];
  let from = 0;
  for (const match of line.matchAll(CODE_SPAN)) {
    pieces.push(
      { text: line.slice(from, match.index), isCode: false },
      { text: match[2]!.trim(), isCode: true },
    );
    from = match.index + match[0].length;
  }
  return [...pieces, { text: line.slice(from), isCode: false }];
}

export function plain(line: string): string {
  return line.replace(CODE_SPAN, "$2");
}
