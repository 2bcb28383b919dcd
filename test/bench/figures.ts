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
