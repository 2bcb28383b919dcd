/** A number that libraries take for a real one, and that nobody has. */
export const PHONE = "2025550123";

/**
 * A text of this shape that an app is likely to accept. Its digits are ones, which make a valid day, month and
 * time, and a low amount. An address gets a host that is nobody's, since a live server may write to it.
 */
export function textOfShape(shape: string, isPhone = false): string {
  const count = shape.replace(/[^9]/g, "").length;
  const digits = [...(isPhone ? PHONE : "").padStart(count, "1").slice(-count)];
  return shape
    .replace(/9/g, () => digits.shift()!)
    .replace(/^(11?([./-])11?\2)1111\b/, "$12011")
    .replace(/^1111(?=([./-])11?\1)/, "2011")
    .replace(/(?<=\S@)[\w-]+(?:\.[\w-]+)+/g, "example.com")
    .replace(/\baaaa(a?):\/\/[\w.-]+/gi, (_address, secure) => `http${secure && "s"}://example.com`);
}
