// What every kind of suspect has in common.
import type { Lead } from "@showtell/format";
import { SIGNS } from "./weights";

/** How far each sign applies. Most are from 0 to 1. */
export type Signs = Partial<Record<keyof typeof SIGNS, number | boolean>>;

/** One way in which the fault could be in a function. */
export interface Chance {
  signs: Signs;
  /** The lead to give if this is the likeliest way. */
  lead(): Lead;
}

/** The ways in which the fault could be in one function. */
export type Suspect = Chance[];

/** The odds of a chance, beside those of the others for the same question. */
export function oddsOf({ signs }: Chance): number {
  return Math.exp(
    Object.entries(signs).reduce(
      (sum, [sign, extent]) => sum + SIGNS[sign as keyof Signs] * Number(extent ?? 0),
      0,
    ),
  );
}
