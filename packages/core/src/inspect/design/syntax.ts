/** Hides escapes and strings, keeping every offset, so that what is left is only structure. */
export function maskLiterals(css: string): string {
  return css.replace(/\\(?:[\da-f]{1,6} ?|.)|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/gi, (literal) =>
    "_".repeat(literal.length),
  );
}

/** Splits at each of these characters that is outside brackets and strings. */
export function splitOutside(css: string, separators: string): string[] {
  const masked = maskLiterals(css);
  const parts: string[] = [];
  for (let index = 0, start = 0, depth = 0; index <= css.length; index++) {
    const character = masked[index];
    if (character === "(" || character === "[") depth++;
    else if (character === ")" || character === "]") depth--;
    else if (character === undefined || (depth === 0 && separators.includes(character))) {
      parts.push(css.slice(start, index).trim());
      start = index + 1;
    }
  }
  return parts.filter(Boolean);
}

export interface Substitution {
  text: string;
  /** The variables that gave a value, in order. One that is not set gives way to its fallback. */
  variables: string[];
}

export function substituteVariables(value: string, style: CSSStyleDeclaration): Substitution {
  const variables: string[] = [];
  let done = "";
  let rest = value;
  const nextVariable = (): number => maskLiterals(rest).search(/\bvar\(/i);
  for (let start = nextVariable(); start >= 0; start = nextVariable()) {
    const end = closingBracket(rest, start);
    const [name = "", ...fallback] = splitOutside(rest.slice(start + "var(".length, end), ",");
    const found = style.getPropertyValue(name).trim();
    if (found) variables.push(name);
    done += rest.slice(0, start) + found;
    rest = (found ? "" : fallback.join(", ")) + rest.slice(end + 1);
  }
  return { text: (done + rest).trim(), variables };
}

function closingBracket(css: string, from: number): number {
  const masked = maskLiterals(css);
  for (let index = from, depth = 0; index < css.length; index++) {
    if (masked[index] === "(") depth++;
    else if (masked[index] === ")" && --depth === 0) return index;
  }
  return css.length;
}
