/** Text as editors and shells save it. `guess` says what was assumed of bytes that are not Unicode. */
export function decodeText(bytes: Uint8Array): { text: string; guess?: string } {
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding).decode(bytes);
  if (encoding !== "utf-8" || !text.includes("\ufffd") || isUtf8(bytes)) return { text };
  if (/[\u0080-\ufffc]/.test(text))
    return { text, guess: "has bytes that are not UTF-8, which were replaced" };
  // Without `stream`, some versions of Node read this code page as Latin-1.
  const legacy = new TextDecoder("windows-1252").decode(bytes, { stream: true });
  return { text: legacy, guess: "is not UTF-8, and was read as Windows-1252" };
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    // `stream` forgives a last character that was cut in half.
    new TextDecoder("utf-8", { fatal: true }).decode(bytes, { stream: true });
    return true;
  } catch {
    return false;
  }
}

/** JSON begins with an ASCII character, so a zero byte gives away UTF-16 that has no byte order mark. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  return "utf-8";
}
