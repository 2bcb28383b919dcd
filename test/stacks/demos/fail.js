/** Throws from a known line. */
export function fail() {
  throw new Error("planted");
}
