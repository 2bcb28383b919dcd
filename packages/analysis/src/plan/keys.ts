/** The Russian letters on the US keys A to Z, for old sessions and written steps, which record no physical key. */
const CYRILLIC = "фисвуапршолдьтщзйкыегмцчня";

/** The parts of a chord such as `Control+Shift+k`, of which the last may be `+` itself. */
export function keysOf(chord: string): string[] {
  return chord.split(/(?<=.)\+(?=.)/);
}

/** The physical key for a character that a US keyboard lacks: empty if it is unknown, and undefined for any other key. */
export function foreignCodeOf(chord: string, recorded?: string): string | undefined {
  const key = keysOf(chord).at(-1)!;
  if (!/^[^\0-~]$/u.test(key)) return undefined;
  const index = CYRILLIC.indexOf(key.toLowerCase());
  return recorded ?? (index < 0 ? "" : `Key${String.fromCharCode(65 + index)}`);
}

/** Whether apps listen for this chord on the whole page, so that it works wherever the focus is. */
export function isShortcut(chord: string): boolean {
  return /^(?:Shift\+)?.$|^(?:Control|Alt|(?:Shift\+)?Meta)\+(?!.*(?:Enter|Arrow))|(?:^|\+)(?:Escape|F\d+)$/.test(
    chord,
  );
}

/** Copying, undoing and the like take Command on a Mac and Control elsewhere, and a replay may run on either. */
export function portable(chord: string): string {
  return /\+[a-z]$/i.test(chord) ? chord.replace(/Control|Meta/, "ControlOrMeta") : chord;
}
