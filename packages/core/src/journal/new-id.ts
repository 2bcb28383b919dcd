/**
 * Unlike `randomUUID`, this also works on plain HTTP.
 * https://developer.mozilla.org/docs/Web/API/Crypto/randomUUID
 */
export function newId(): string {
  return [...crypto.getRandomValues(new Uint8Array(16))].map((byte) => (byte % 36).toString(36)).join("");
}
