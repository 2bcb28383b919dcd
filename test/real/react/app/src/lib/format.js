import { parseDay } from "./days.js";

const dollars = new Intl.NumberFormat("en-US", { minimumFractionDigits: 2, maximumFractionDigits: 2 });
const relative = new Intl.RelativeTimeFormat("en-US");
const UNITS = [
  ["year", 31_536_000],
  ["month", 2_592_000],
  ["day", 86_400],
  ["hour", 3600],
  ["minute", 60],
];

export const formatMoney = (cents) => `$${dollars.format(cents / 100)}`;

export const formatDay = (day) => parseDay(day).toLocaleDateString("en-US", { dateStyle: "medium" });

export function formatAgo(time, now) {
  const seconds = (now - new Date(time)) / 1000;
  const [unit, size] = UNITS.find(([, length]) => seconds >= length) ?? [];
  return unit ? relative.format(-Math.floor(seconds / size), unit) : "just now";
}
