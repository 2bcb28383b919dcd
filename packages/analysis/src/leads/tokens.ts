import type { Token } from "./run";

export const isObject = (token: Token): boolean => /^[{[ƒ]/.test(token);
export const isFunction = (token: Token): boolean => token.startsWith("ƒ");
export const isData = (token: Token): boolean => isObject(token) && !isFunction(token);
export const isText = (token: Token): boolean => token.startsWith('"');

/** Shorter values are often equal by chance. */
export function isTelling(token: Token): boolean {
  return isObject(token) || (isText(token) ? token.length > 3 : token.length > 2 && /\d/.test(token));
}

export function tokenOf(value: unknown): Token {
  return typeof value === "string" ? `"${value}` : String(value);
}

/** Undefined for an object too. */
export function valueOf(token: Token): unknown {
  if (isText(token)) return token.slice(1);
  return /^(?:true|false|null|-?\d[\d.e+-]*)$/.test(token) ? JSON.parse(token) : undefined;
}
