import { InvalidArgumentError } from "commander";

const HOUR_MS = 3_600_000;
const AGES = { h: HOUR_MS, d: 24 * HOUR_MS, w: 7 * 24 * HOUR_MS };
const SIZES = { b: 1, kb: 1e3, mb: 1e6, gb: 1e9 };

/** In milliseconds. */
export const parseAge = quantityParser(AGES, "Give hours, days or weeks, such as 12h, 30d or 2w.");
export const parseSize = quantityParser(SIZES, "Give B, kB, MB or GB, such as 500MB.");

export function parseCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Give a whole number from 1.");
  return Number(text);
}

export function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError("It must be from 0 to 65535.");
  return Number(text);
}

/** The unit is required: a wrong guess at it would remove the wrong sessions. */
function quantityParser(units: Record<string, number>, hint: string): (text: string) => number {
  return (text) => {
    const [, amount, unit = ""] = /^(\d+(?:\.\d+)?) ?([a-z]{1,2})$/.exec(text.toLowerCase()) ?? [];
    if (!units[unit]) throw new InvalidArgumentError(hint);
    return Number(amount) * units[unit];
  };
}
