export const TIPS = [
  { label: "No tip", percent: 0 },
  { label: "10%", percent: 10 },
  { label: "15%", percent: 15 },
];

export function percentOf(label) {
  return TIPS.find((tip) => tip.percent && tip.label === label).percent;
}
