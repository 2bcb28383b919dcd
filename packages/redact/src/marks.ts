/** What redaction leaves in place of a text, also within an address. */
export const WITHHELD = /(?:\[|%5B)(?:redacted|private)(?:\]|%5D)/gi;

/** Whether redaction took part of this text. */
export function isWithheld(text: string): boolean {
  return text.search(WITHHELD) >= 0;
}
