// A page is read as lines, with ` | ` between the cells of a row, and states and the values of fields in brackets.

const MARKS =
  / ?\[(?:x| ?|(?:checked|selected|pressed|expanded|current|invalid|disabled|\w+scending|, )+)\]/g;

/** A line without the values of its fields, since text that is only typed has not been saved. */
export function withoutValues(line: string): string {
  return plainText(line).replace(/\[.*?\]/g, "");
}

export function plainText(line: string): string {
  return line.replace(MARKS, "").replaceAll(" | ", " ");
}
