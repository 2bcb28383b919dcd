/** Recorded data as a JavaScript expression on one line, with nothing invisible in it. */
export function quote(data: unknown): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(data).replace(/[\p{Cc}\p{Cf}\u2028\u2029]/gu, (character) =>
    character.split("").map(escape).join(""),
  );
}
