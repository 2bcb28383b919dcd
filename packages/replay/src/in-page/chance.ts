import type { ScriptStep } from "@showtell/analysis/replay";

const UUID = /^[\da-f-]{36}$/;

/** Gives the app its recorded random numbers and UUIDs, then seeded numbers. Call the result as each step begins. */
export function replaceChance(seed: number): (step: number, draws: ScriptStep["chance"]) => void {
  let state = seed;
  let [numbers, uuids]: [number[], string[]] = [[], []];

  /** A linear congruential generator, with the constants of Numerical Recipes, and its weak low bits stirred. */
  function seeded(): number {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x45d9f3b);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  }

  Math.random = () => numbers.shift() ?? seeded();
  const fresh = crypto.randomUUID?.bind(crypto);
  if (fresh) {
    crypto.randomUUID = () => {
      const recorded = uuids.shift() ?? "";
      return UUID.test(recorded) ? (recorded as ReturnType<typeof fresh>) : fresh();
    };
  }
  return (step, draws) => {
    state = seed + 7919 * step;
    [numbers, uuids] = [[...(draws?.numbers ?? [])], [...(draws?.uuids ?? [])]];
  };
}
