export function quantile(values, share) {
  const sorted = values.toSorted((a, b) => a - b);
  const at = (sorted.length - 1) * share;
  return sorted[Math.floor(at)] + (sorted[Math.ceil(at)] - sorted[Math.floor(at)]) * (at % 1);
}

/** The median, with the least and the most. */
export function spread(values, unit, digits = 0) {
  const [least, median, most] = [0, 0.5, 1].map((share) => quantile(values, share).toFixed(digits));
  return `${median}${unit} (${least} to ${most})`;
}

export function row(what, figure) {
  console.log(`| ${what} | ${figure} |`);
}

export const rounds = (usual) => [...Array(Number(process.env.ROUNDS ?? usual)).keys()];

/** Each time against the bare page's in the same round. */
export const ratios = (times, bare) =>
  spread(
    times.map((time, round) => time / bare[round]),
    "x",
    2,
  );

/** In another order for each round. */
export const rotated = (names, round) => names.map((_, index) => names[(index + round) % names.length]);

/** WITH narrows the recorders that are compared with the bare page. */
export const isAsked = (recorder) => new RegExp(`bare|${process.env.WITH ?? ""}`).test(recorder);
