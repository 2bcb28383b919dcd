/** Text as editors and shells save it. `guess` says what was assumed of bytes that are not Unicode. */
export function decodeText(bytes: Uint8Array): { text: string; guess?: string } {
  const encoding = encodingOf(bytes);
  // `stream` holds back a last character that was cut in half.
  const decode = (label: string, fatal = false): string =>
    new TextDecoder(label, { fatal }).decode(bytes, { stream: true });
  try {
    return { text: decode(encoding, encoding === "utf-8") };
  } catch {
    const text = decode("utf-8");
    if (/[\u0080-\ufffc]/.test(text))
      return { text, guess: "has bytes that are not UTF-8, which were replaced" };
    return { text: decode("windows-1252"), guess: "is not UTF-8, and was read as Windows-1252" };
  }
}

/** JSON begins with an ASCII character, so a zero byte gives away UTF-16 that has no byte order mark. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  return "utf-8";
}
